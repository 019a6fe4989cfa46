"""How a method's time and memory grow, on families that can be made in any size."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import nx_diamond as nxd

from graphs import FAMILIES, LIBRARIES
from measure import block_pass, longest_deaf_spell, peak_extra_bytes, seconds
from report import row

TEN_MILLION = 10_000_000


def growth_rows(method, rounds):
    for name, family in FAMILIES.items():
        instances = family(100_000), family(1_000_000)
        for library in LIBRARIES:
            built = [instance.build(library) for instance in instances]
            weight = instances[0].weight
            calls = [partial(nxd.diamond_hitting_set, G, weight, method) for G in built]
            small, large = seconds(*calls, rounds=rounds)
            peers = [partial(block_pass, G) for G in built]
            peer_small, peer_large = seconds(*peers, rounds=min(rounds, 3))
            measured = (
                f"{large / small:.1f} × ({large:.2f} s; peer {peer_large / peer_small:.1f} ×)"
            )
            row("time for 10 × the edges", f"{name}, {library}", measured)


def memory_rows(method):
    for name in FAMILIES:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            ours, peer, deaf = process.submit(_at_ten_million, method, name).result()
        measured = f"{ours:.0f} ({ours / peer:.2f} of the peer's)"
        row("extra bytes an edge, 10 million edges", name, measured)
        row("longest wait for Ctrl-C, 10 million edges", name, f"{deaf:.2f} s")


def _at_ten_million(method, name):
    instance = FAMILIES[name](TEN_MILLION)
    G, deaf = instance.build("igraph"), []
    call = partial(nxd.diamond_hitting_set, G, instance.weight, method)
    ours = peak_extra_bytes(lambda: deaf.append(longest_deaf_spell(call)))
    peer = peak_extra_bytes(partial(block_pass, G))
    return ours / len(instance.edges), peer / len(instance.edges), deaf[0]
