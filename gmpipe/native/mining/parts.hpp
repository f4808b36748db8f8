// The frequent components, arranged for being combined.
#pragma once

#include "mining/cuts.hpp"
#include "mining/levels.hpp"

namespace gmpipe {

struct Part {
    // One edge less: how the key of a pattern with this part changes.
    struct Reduction {
        MultisetKey change;
        bool splits;
    };

    u32 rank;  // 0 for the most frequent; a part ranks after the parts that it contains
    u32 vertices, edges;
    u32 first_child = 0, children = 0;
    const u64* graphs;  // bit set
    const u32* before;  // by word of `graphs`: the number of bits in earlier words
    const u32* mask_start;
    const u64* masks;
    std::span<const Reduction> reductions;

    std::span<const u64> masks_in(u32 graph) const {
        const u32 index = before[graph / 64] + ones(graphs[graph / 64] & (bit(graph) - 1));
        return {masks + mask_start[index], masks + mask_start[index + 1]};
    }
};

struct Parts {
    Parts(const Components& components, const MiningParams& params, Control& control);

    const Part& operator[](u32 id) const { return items[id]; }

    u32 words;                // in a bit set of graphs
    std::vector<Part> items;  // parallel to `Components::items`
    std::vector<u32> seeds;   // the smallest parts allowed, by rank
    std::vector<u64> wide;    // the graphs whose masks take several words
    std::vector<PerWorker<Arena>> memory;
};

}  // namespace gmpipe
