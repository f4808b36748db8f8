// Bit sets in plain arrays of words, and hashing.
#pragma once

#include <bit>

#include "core/graph.hpp"

namespace gmpipe {

inline constexpr u32 words_for(size_t bits) { return u32((bits + 63) / 64); }
inline constexpr u64 bit(u32 index) { return u64{1} << (index & 63); }
inline u32 ones(u64 word) { return u32(std::popcount(word)); }
inline u32 lowest(u64 word) { return u32(std::countr_zero(word)); }
inline void set_bit(u64* words, u32 index) { words[index / 64] |= bit(index); }
inline void clear_bit(u64* words, u32 index) { words[index / 64] &= ~bit(index); }
inline bool has_bit(const u64* words, u32 index) { return words[index / 64] & bit(index); }

// The number of set bits below `limit`.
inline u32 count_below(const u64* words, u32 limit) {
    u32 count = 0;
    for (u32 i = 0; i < limit / 64; ++i) count += ones(words[i]);
    return limit % 64 ? count + ones(words[limit / 64] & (bit(limit) - 1)) : count;
}

inline void intersect(u64* into, const u64* other, u32 words) {
    for (u32 i = 0; i < words; ++i) into[i] &= other[i];
}

template <class Visit>
void for_each_bit(const u64* words, u32 count, Visit&& visit) {
    for (u32 i = 0; i < count; ++i)
        for (u64 word = words[i]; word; word &= word - 1) visit(64 * i + lowest(word));
}

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

// The finaliser of SplitMix64.
inline u64 mix(u64 value) {
    value += 0x9e3779b97f4a7c15;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
}

// Hashes a vector of integers, for use as the key of a map.
struct SequenceHash {
    template <class Sequence>
    size_t operator()(const Sequence& values) const {
        u64 hash = values.size();
        for (u64 value : values) hash = (std::rotl(hash, 23) ^ value) * 0x9e3779b97f4a7c15;
        return size_t(mix(hash));
    }
};

}  // namespace gmpipe
