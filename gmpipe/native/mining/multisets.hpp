// The maximal frequent multisets of edge descriptors.
#pragma once

#include "core/control.hpp"
#include "mining/descriptors.hpp"

namespace gmpipe {

struct Multisets {
    std::vector<Descriptor> descriptors;
    std::vector<u32> counts;  // a row for each multiset, a column for each descriptor
    std::vector<u32> support;
};

// `Control::found` counts the closed multisets that the search visits.
Multisets maximal_multisets(const GraphSet& graphs, u32 min_support, Control& control);

}  // namespace gmpipe
