// The frequent combinations of one size, and a table that finds each by its components.
#pragma once

#include "core/buffer.hpp"
#include "mining/miner.hpp"

namespace gmpipe {

// Names a multiset of components by the sum of a random 128-bit number for each. Taking a component
// away is then a subtraction. Among 10^9 patterns, two share a key with odds below 10^-18.
struct MultisetKey {
    u64 low = 0, high = 0;

    // `none` gives the empty multiset.
    static MultisetKey of(u32 component) {
        if (component == none) return {};
        return {mix(2 * u64{component}), mix(2 * u64{component} + 1)};
    }
    MultisetKey operator+(MultisetKey other) const { return {low + other.low, high + other.high}; }
    MultisetKey operator-(MultisetKey other) const { return {low - other.low, high - other.high}; }
    bool operator==(const MultisetKey&) const = default;

    struct Hash {
        size_t operator()(MultisetKey key) const { return size_t(key.low); }
    };
};

// In memory it is followed by the bit set of its graphs, and then by its components.
struct Combination {
    MultisetKey key;
    // By supporting graph: vertices that hold all components but the last and leave room for it.
    // Null for one component, for a pattern that cannot grow, and once the level has no more room.
    const u64* witnesses;
    u32 support, class_support, edges;
    u16 size;
    mutable std::atomic<u8> cover;

    const u64* graphs() const { return reinterpret_cast<const u64*>(this + 1); }
    std::span<const u32> parts(u32 words) const { return {reinterpret_cast<const u32*>(graphs() + words), size}; }
};

class Level {
public:
    std::vector<const Combination*> patterns;
    std::vector<PerWorker<Arena>> memory, witness_memory;

    explicit Level(u32 workers) : memory(workers), witness_memory(workers) {}

    void build_table(Control& control) {
        slots_ = std::vector<Slot>(std::bit_ceil(2 * patterns.size() + 1));
        parallel_for(control, patterns.size(), 1 << 14, [&](size_t i, u32) {
            if (i + 8 < patterns.size()) expect(patterns[i + 8]->key);
            for (size_t at = size_t(patterns[i]->key.low);; ++at) {
                Slot& slot = slots_[at & (slots_.size() - 1)];
                const Combination* empty = nullptr;
                if (!slot.pattern.compare_exchange_strong(empty, patterns[i], std::memory_order_relaxed)) continue;
                slot.high = patterns[i]->key.high;
                return;
            }
        });
    }

    void expect(MultisetKey key) const { prefetch(&slots_[key.low & (slots_.size() - 1)]); }

    const Combination* find(MultisetKey key) const {
        for (size_t at = size_t(key.low);; ++at) {
            const Slot& slot = slots_[at & (slots_.size() - 1)];
            const Combination* pattern = slot.pattern.load(std::memory_order_relaxed);
            if (!pattern || (slot.high == key.high && pattern->key.low == key.low)) return pattern;
        }
    }

private:
    struct Slot {
        u64 high = 0;
        std::atomic<const Combination*> pattern{nullptr};
    };
    std::vector<Slot> slots_;
};

}  // namespace gmpipe
