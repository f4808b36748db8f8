// The maximal frequent multisets of edge descriptors.
#pragma once

#include "core/control.hpp"

namespace gmpipe {

struct Multisets {
    std::vector<u32> counts;  // a row a multiset, a column a descriptor
    std::vector<u32> support;
};

// `counts` has a row a graph and a column a frequent descriptor. Rarest first is the fastest order.
Multisets maximal_multisets(std::span<const u16> counts, u32 descriptors, u32 min_support, Control& control);

}  // namespace gmpipe
