# Hints that start a load from memory early. They change no result.
# On a large graph without locality, waiting for memory is most of a compiled module's time.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define nxd_prefetch(address) __builtin_prefetch(address)
    #else
    #define nxd_prefetch(address) ((void) (address))
    #endif

    static inline void nxd_prefetch_table(PyObject *mapping) {
    #if CYTHON_COMPILING_IN_CPYTHON
        if (PyDict_CheckExact(mapping)) {
            const char *table = (const char *) ((PyDictObject *) mapping)->ma_keys;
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
    """
    void prefetch "nxd_prefetch" (const void *address) noexcept nogil

    # For a dict: the start of its table, and its first keys. Any other object is left alone.
    void prefetch_table "nxd_prefetch_table" (object mapping) noexcept
    void prefetch_keys "nxd_prefetch_keys" (object mapping) noexcept
