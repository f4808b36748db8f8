// What every miner takes and gives.
#pragma once

#include <map>

#include "core/bits.hpp"
#include "matching/matcher.hpp"

namespace gmpipe {

enum class Keep { all, closed, maximal };

struct MiningParams {
    u32 min_support = 1;           // counted among the first `class_size` graphs
    u32 class_size = none;         // later graphs add to `support`, but not towards the threshold
    u32 max_rest_support = none;   // most graphs outside the class that a reported pattern is in
    u32 min_edges = 1;             // smaller patterns are explored but not reported
    u32 max_edges = none;          // prunes the search
    u32 max_components = none;     // prunes the search
    u32 min_component_edges = 1;   // prunes the search
    Keep keep = Keep::all;         // judged among the patterns that the fields above allow
    bool occurrences = false;      // whether to list the supporting graphs
    u32 witness_megabytes = none;  // most that a level of UFC keeps; other witnesses are found again

    // The switches of the miners that count support with a matcher.
    MatchParams matcher;
    bool infrequent_set = true;     // drop a candidate that has an infrequent subpattern
    bool failed_extensions = true;  // do not add an edge that failed on a subpattern
    bool maximal_multisets = true;  // drop a candidate whose descriptors are not frequent together
    bool early_abort = true;        // stop counting once the threshold is out of reach
    bool narrowing = true;          // test only the graphs that hold every subpattern
    bool carry_solution = true;     // first try to extend the parent's mapping
    u32 carry_failures = none;      // inherit assignments refuted with more backtracks than this
    bool time_tests = false;        // time each test, which slows the search a little

    // The maximal multisets, as counts in the order of `frequent_descriptors`.
    std::vector<std::vector<u32>> multisets;
};

// What a miner has counted or timed, by name.
using Counters = std::map<std::string, double>;

// What the supergraphs of a pattern have shown about it.
enum Cover : u8 { has_frequent_cover = 1, has_equal_cover = 2 };

inline u8 cover_flags(u32 support, u32 cover_support) {
    return support == cover_support ? has_frequent_cover | has_equal_cover : has_frequent_cover;
}

inline bool is_reported(const MiningParams& params, u32 edges, u32 rest_support, u8 cover) {
    if (edges < params.min_edges || rest_support > params.max_rest_support) return false;
    if (params.keep == Keep::all) return true;
    return !(cover & (params.keep == Keep::closed ? has_equal_cover : has_frequent_cover));
}

// Some patterns, each a multiset of components that `Miner::component` can spell out.
struct Batch {
    std::vector<u32> component_start{0}, components, support, class_support;
    std::vector<u32> graph_start{0}, graphs;

    size_t size() const { return support.size(); }
    bool full() const { return size() >= (1 << 16) || graphs.size() >= (1 << 23); }

    // The supporting graphs, if wanted, go into `graphs` first.
    void add(std::span<const u32> parts, u32 in_all, u32 in_class) {
        components.insert(components.end(), parts.begin(), parts.end());
        component_start.push_back(u32(components.size()));
        graph_start.push_back(u32(graphs.size()));
        support.push_back(in_all);
        class_support.push_back(in_class);
    }

    void list_graphs(const u64* bits, u32 words) {
        for_each_bit(bits, words, [&](u32 graph) { graphs.push_back(graph); });
    }
};

class Miner {
public:
    virtual ~Miner() = default;

    // Mines on until `batch` is full or the search ends. An empty batch means that it has ended.
    virtual void fill(Batch& batch) = 0;

    // Safe to call from several threads between calls of `fill`.
    virtual void component(u32 id, Graph& graph) const = 0;

    Counters counters;
};

}  // namespace gmpipe
