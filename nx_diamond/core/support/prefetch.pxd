# Hints that start a load from memory early. They change no result.
# On a large graph without locality, waiting for memory is most of a loop's time.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define nxd_prefetch(address) __builtin_prefetch(address)
    #else
    #define nxd_prefetch(address) ((void) (address))
    #endif

    /* How a dict starts in CPython, which the limited API hides. The address is only ever a hint,
       so if a later version moves it, we lose the gain and nothing else. */
    typedef struct { PyObject head; Py_ssize_t size; long long tag; const char *table; } nxd_dict;

    static inline void nxd_prefetch_table(PyObject *mapping) {
    #if !defined(PYPY_VERSION) && !defined(GRAALVM_PYTHON)
        if (PyDict_CheckExact(mapping)) {
            const char *table = ((const nxd_dict *) mapping)->table;
            for (int offset = 0; offset < 192; offset += 64) nxd_prefetch(table + offset);
        }
    #endif
    }

    static inline void nxd_prefetch_keys(PyObject *mapping) {
        PyObject *key;
        Py_ssize_t place = 0;
        if (PyDict_CheckExact(mapping))
            while (place < 32 && PyDict_Next(mapping, &place, &key, NULL)) nxd_prefetch(key);
    }

    static inline void nxd_prefetch_rows(PyObject *rows) {
        Py_ssize_t count = PyList_Size(rows);
        for (int pass = 0; pass < 2; pass++)
            for (Py_ssize_t place = 0; place < count; place++) {
                PyObject *row = PyList_GetItem(rows, place);
                if (!PyTuple_CheckExact(row) || PyTuple_Size(row) != 2) return;
                if (pass == 0) nxd_prefetch_table(PyTuple_GetItem(row, 1));
                else nxd_prefetch_keys(PyTuple_GetItem(row, 1));
            }
    }
    """
    void prefetch "nxd_prefetch" (const void *address) noexcept nogil

    # For pairs of a node and a dict: the start of each dict's table, and then its first keys.
    # Any other object is left alone.
    void prefetch_rows "nxd_prefetch_rows" (list rows) noexcept
