// Runs a matcher over many graphs of a set, on all threads.
#pragma once

#include "matching/matcher.hpp"

namespace gmpipe {

struct SetQuery {
    GraphView pattern;
    std::span<const u32> candidates;  // ascending
    u64 max_hits = ~u64{0};           // stop after the first so many graphs that hold the pattern
    u64 max_matches = 1;              // in each graph
    bool record = false;
};

struct SetHits {
    std::vector<u32> graphs, mappings;
    std::vector<u64> counts;
};

// With `threads` at 1 it runs on the calling thread.
SetHits search_set(const Matcher::Setting& setting, const SetQuery& query, u32 threads, Control& control);

}  // namespace gmpipe
