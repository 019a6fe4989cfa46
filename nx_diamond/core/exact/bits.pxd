# Bit tricks that C has no portable name for.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define nxd_lowest_bit(mask) __builtin_ctz(mask)
    #else
    static inline int nxd_lowest_bit(unsigned mask) {
        int place = 0;
        while (!(mask >> place & 1)) place++;
        return place;
    }
    #endif

    #define nxd_scatter(key, bits) ((int) ((key) * 0x9E3779B97F4A7C15ULL >> (64 - (bits))))
    #define nxd_rotate(mask, by) \\
        ((long long) ((unsigned long long) (mask) << ((by) & 63) \\
                      | (unsigned long long) (mask) >> (-(by) & 63)))
    """
    # The place of the lowest bit of a mask that has one.
    int lowest_bit "nxd_lowest_bit" (int mask) noexcept nogil

    # A hash of 1 to 30 bits.
    int scatter "nxd_scatter" (unsigned long long key, int bits) noexcept nogil

    long long rotate "nxd_rotate" (long long mask, int by) noexcept nogil
