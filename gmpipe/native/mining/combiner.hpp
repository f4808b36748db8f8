// UFC's second phase, for one worker: the frequent children of a combination.
//
// Components are kept in falling rank, so the last is the most frequent and the easiest to place.
// A child either grows the last component by an edge or appends a seed, which gives every multiset
// one parent. A level holds the patterns that lie equally many such steps from the empty one.
#pragma once

#include <deque>

#include "mining/packing.hpp"
#include "mining/parts.hpp"

namespace gmpipe {

class Combiner {
public:
    // `levels` ends with the parents' level and goes back `min_component_edges` levels.
    Combiner(const Components& components, const Parts& parts, const MiningParams& params,
             const std::deque<Level>& levels, Control& control);

    struct Output {
        Arena& memory;
        Arena& witness_memory;
        std::vector<const Combination*>& patterns;
    };

    void begin_level();
    void add_seeds(Output output);
    void add_children(const Combination& parent, Output output);

private:
    struct Group {
        const Part* part;
        u32 copies;
    };

    void group(std::span<const u32> ids, std::vector<Group>& groups) const;
    void begin_candidate(std::span<const u32> prefix, MultisetKey prefix_key, u32 last);
    void add_single(u32 id, Output output);
    void try_child(const Combination& parent, bool appended, Output output);
    bool place_greedily(std::span<const u32> ids, u32 graph, u64& witness) const;
    const u64* rest_witnesses(const Combination& parent);
    const u64* full_witnesses(const Combination& parent);
    bool in_class_enough();
    bool narrow_by_subpatterns();
    bool count_support(const Combination& parent, const u64* taken, u64* witnesses);
    bool search(std::span<const Group> groups, u32 graph, u64& witness);
    bool fits_greedily(u32 width);
    void keep(u32 support, u32 class_support, const u64* witnesses, Output output);

    const Components& components_;
    const Parts& parts_;
    const MiningParams& params_;
    const std::deque<Level>& levels_;
    Control& control_;
    const u32 words_, class_size_;

    // The candidate.
    std::vector<u32> ids_;
    std::vector<Group> groups_;
    MultisetKey key_;
    u32 edges_ = 0, in_class_ = 0;
    std::vector<u64> graphs_;
    std::vector<const Combination*> subpatterns_;
    bool narrowed_ = false;

    std::vector<std::pair<const Level*, MultisetKey>> lookups_;
    std::vector<u64> no_witnesses_, full_, taken_;
    const Combination* full_of_ = nullptr;
    size_t witness_room_ = 0;

    // Witnesses that are found again. Siblings share all components but the last, and mostly their witnesses too.
    struct Recent {
        MultisetKey rest;
        u64 witness = 0;
    };
    std::vector<Recent> recent_;  // by graph
    std::vector<Group> parent_groups_;
    std::vector<u64> restored_;
    const Combination* restored_of_ = nullptr;

    std::vector<Choice> choices_;
    Packer<1> narrow_packer_;
    Packer<2> double_packer_;
    Packer<0> wide_packer_;
};

}  // namespace gmpipe
