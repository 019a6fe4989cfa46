# shellcheck shell=bash
# The steps of .ci/run. They keep all their files in the folder $scratch.
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1
source=${scratch:?}/source

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

# Run steps at the same time, and print the output of each in one piece. Fails if one does.
together() {
    local name status=0
    local -A jobs
    for name; do
        "$name" >"$scratch/$name.log" 2>&1 &
        jobs[$name]=$!
    done
    for name; do
        wait "${jobs[$name]}" || { status=1; echo "FAILED: $name" >>"$scratch/$name.log"; }
        printf -- '-- %s\n' "$name"
        cat "$scratch/$name.log"
    done
    return "$status"
}

copy_working_tree() {
    mkdir "$source"
    git ls-files -z --cached --others --exclude-standard |
        tar --null --ignore-failed-read -T - -cf - | tar -xf - -C "$source"
    git -C "$source" init -q
    git -C "$source" add -A
    git -C "$source" -c user.name=ci -c user.email=ci@example.invalid commit -qm "The working tree"
}

# Each Python on the machine that the package supports, the oldest first.
pythons() {
    local candidate
    for candidate in $(compgen -c python3 | grep -Ex 'python3(\.[0-9]+)?' | sort -u) \
        "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.*/bin/python3; do
        "$candidate" -c 'import ensurepip, sys, sysconfig
if sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED"):
    print(sys.version_info[1], sys.executable)' 2>/dev/null || true
    done | sort -n | cut -d ' ' -f 2-
}

oldest_python() { pythons | sed -n 1p; }
newest_python() { pythons | tail -n 1; }

# Compiling all of SciPy and pandas to bytecode would be half of the time.
install_into() { "$1/bin/pip" install --no-compile "${@:2}"; }

# Run the one line of the README that ends like this.
readme_command() {
    local command
    command=$(grep -x "python3 -m venv .*$1" "$source/README.md")
    (cd "$source" && bash -c "$command")
}

readme_demo() { readme_command demo; }

lint() (
    cd "$source"
    install_into .venv -e ".[lint,docs]"
    .venv/bin/ruff check
    .venv/bin/ruff format --check
    .venv/bin/mypy
)

# From the source archive, to show that it has every page and picture. It needs lint's install.
build_manual() {
    "$source/.venv/bin/sphinx-build" -q -W --keep-going "$scratch/archive/docs" "$scratch/manual"
}

# actionlint is not on PyPI.
lint_workflows() {
    PATH=$PATH:$scratch/actionlint/bin
    command -v actionlint >/dev/null ||
        micromamba create -q -y -p "$scratch/actionlint" -c conda-forge actionlint ||
        { echo "SKIPPED: neither actionlint nor micromamba is at hand"; return; }
    (cd "$source" && actionlint)
}

# One wheel, built from the source archive and repaired to manylinux. It serves the Python that
# builds it and all later ones, so the oldest builds it.
install_wheel() {
    local tools=$scratch/tools wheel tag
    "$(oldest_python)" -m venv "$tools"
    tag=$("$tools/bin/python" -c 'import sys; print(f"cp3{sys.version_info.minor}")')
    install_into "$tools" build auditwheel patchelf
    git clone -q "$source" "$scratch/clone"
    "$tools/bin/python" -m build --outdir "$scratch/dist" "$scratch/clone" \
        >"$scratch/build.log" 2>&1 || { cat "$scratch/build.log"; return 1; }
    PATH=$tools/bin:$PATH auditwheel repair -w "$scratch/repaired" "$scratch"/dist/*.whl
    wheel=$(ls "$scratch"/repaired/*-"$tag"-abi3-manylinux*.whl)
    mkdir "$scratch/archive"
    tar -xf "$scratch"/dist/*.tar.gz -C "$scratch/archive" --strip-components 1

    python3 "$source/.ci/oldest.py" >"$scratch/oldest.txt"
    demo_without_compiler "$(newest_python)" "$scratch/bare" "$wheel"
    demo_without_compiler "$(oldest_python)" "$scratch/oldest" "$wheel" -c "$scratch/oldest.txt"
    install_into "$scratch/oldest" "${wheel}[test]" -r "$scratch/oldest.txt"
}

# Takes a Python, the folder for its environment, and what to install there.
demo_without_compiler() (
    "$1" -m venv "$2"
    cd "$scratch"
    PATH=$2/bin
    unset CC
    install_into "$2" --only-binary :all: "${@:3}"
    python --version
    nx-diamond demo
)

install_git_url() {
    local compiler=clang
    command -v clang >/dev/null ||
        { apt-get update -qq && apt-get install -y -qq clang; } >/dev/null ||
        { echo "SKIPPED: clang could not be installed, so cc builds instead"; compiler=cc; }
    "$(newest_python)" -m venv "$scratch/newest"
    CC=$compiler NX_DIAMOND_BOUNDS_CHECKS=1 \
        install_into "$scratch/newest" "nx-diamond[test] @ git+file://$source"
}

# Takes an environment and a folder with the tests. Runs the demo and all tests on what is installed.
check_installed() {
    "$1/bin/python" -c 'import sys, networkx; print(sys.version, "NetworkX", networkx.__version__)'
    (cd "$scratch" && "$1/bin/nx-diamond" demo)
    (cd "$2" && "$1/bin/pytest" -q -n auto)
    check_networkx_tests "$1"
}

# NetworkX's own tests of the two drop-ins, on our backend. A skip or an xfail would hide a call.
check_networkx_tests() {
    local tests=networkx.algorithms.approximation.tests
    (cd "$scratch" && NETWORKX_TEST_BACKEND=diamond "$1/bin/pytest" -q -p no:cacheprovider \
        --pyargs $tests.test_vertex_cover $tests.test_clique::test_independent_set) |
        tee "$scratch/nx.log"
    tail -n 1 "$scratch/nx.log" | grep -Eq '^[0-9]+ passed(, [0-9]+ warnings?)? in '
}
