# Sets of up to 64 small numbers, one bit each; hashes; and the bits of a float.

cdef enum:
    BITS = 64

cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    static inline int nxd_lowest(unsigned long long set) {
        unsigned long place; _BitScanForward64(&place, set); return (int) place;
    }
    static inline int nxd_highest(unsigned long long set) {
        unsigned long place; _BitScanReverse64(&place, set); return (int) place;
    }
    #else
    #define nxd_lowest(set) __builtin_ctzll(set)
    #define nxd_highest(set) (63 - __builtin_clzll(set))
    #endif

    #define nxd_only(place) (1ULL << (place))
    #define nxd_scatter(key, bits) ((int) ((key) * 0x9E3779B97F4A7C15ULL >> (64 - (bits))))
    #define nxd_rotate(mask, by) \\
        ((long long) ((unsigned long long) (mask) << ((by) & 63) \\
                      | (unsigned long long) (mask) >> (-(by) & 63)))

    static inline long long nxd_bits_of(double value) {
        long long bits; memcpy(&bits, &value, sizeof bits); return bits;
    }

    static inline long long nxd_scramble(unsigned long long bits) {
        bits = (bits ^ bits >> 31) * 0x9E3779B97F4A7C15ULL + 1;
        bits = (bits ^ bits >> 29) * 0x9E3779B97F4A7C15ULL;
        return (long long) (bits >> 28);
    }

    static inline int nxd_size_of(unsigned long long set) {
        set -= set >> 1 & 0x5555555555555555ULL;
        set = (set & 0x3333333333333333ULL) + (set >> 2 & 0x3333333333333333ULL);
        return (int) (((set + (set >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56);
    }
    """
    int lowest "nxd_lowest" (unsigned long long set) noexcept nogil  # of a set that is not empty
    int highest "nxd_highest" (unsigned long long set) noexcept nogil
    int size_of "nxd_size_of" (unsigned long long set) noexcept nogil
    long long bits_of "nxd_bits_of" (double value) noexcept nogil  # they ascend as it does from 0
    unsigned long long only "nxd_only" (int place) noexcept nogil
    int scatter "nxd_scatter" (unsigned long long key, int bits) noexcept nogil  # 1 to 30 bits
    long long scramble "nxd_scramble" (unsigned long long bits) noexcept nogil  # to 36 bits
    long long rotate "nxd_rotate" (long long mask, int by) noexcept nogil
