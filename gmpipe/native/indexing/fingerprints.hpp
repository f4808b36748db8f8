// The default index: a hashed fingerprint of each graph's small subgraphs and their counts, stored
// bit by bit across graphs, so that a query reads only the rows of its own rarest bits.
//
// Stored indexes depend on every detail of the hashing: a change needs a new format version.
#pragma once

#include "core/control.hpp"

namespace gmpipe {

inline constexpr u32 fingerprint_bits = 4096;

// Stable numbers for the labels, so that a fingerprint does not depend on the rest of the set.
struct LabelHashes {
    std::span<const u64> vertices, edges;
};

// Returns `fingerprint_bits` rows, each a bit set of the graphs.
std::vector<u64> fingerprint_rows(const GraphSet& graphs, LabelHashes hashes, Control& control);

// The graphs whose fingerprints have the query's bits. `weights` is the number of ones in each row.
std::vector<u32> screen(GraphView query, LabelHashes hashes, std::span<const u64> rows, std::span<const u32> weights,
                        u32 graph_count);

}  // namespace gmpipe
