#include "bindings/common.hpp"
#include "core/bits.hpp"
#include "indexing/centres.hpp"
#include "indexing/fingerprints.hpp"

namespace gmpipe {
namespace {

LabelHashes checked_hashes(GraphView graphs, const Input<u64>& vertices, const Input<u64>& edges) {
    if (std::ranges::any_of(graphs.labels, [&](u32 label) { return label >= vertices.size(); }) ||
        std::ranges::any_of(graphs.edges, [&](const Edge& edge) { return edge.label >= edges.size(); }))
        throw std::invalid_argument("a label has no hash");
    return {span_of(vertices), span_of(edges)};
}

}  // namespace

void bind_indexing(nb::module_& module) {
    module.attr("FINGERPRINT_BITS") = fingerprint_bits;
    module.def(
        "fingerprint_rows",
        [](const OwnedGraphs& graphs, Input<u64> vertex_hashes, Input<u64> edge_hashes, Supervisor& control) {
            const GraphSet set = graphs.view();
            const LabelHashes hashes = checked_hashes({set.labels, set.edges}, vertex_hashes, edge_hashes);
            std::vector<u64> rows;
            control.run([&] { rows = fingerprint_rows(set, hashes, control); });
            return to_array(std::move(rows));
        },
        "graphs"_a, "vertex_hashes"_a, "edge_hashes"_a, "control"_a);
    module.def(
        "screen",
        [](const OwnedGraphs& queries, u32 which, Input<u64> vertex_hashes, Input<u64> edge_hashes, Input<u64> rows,
           Input<u32> weights, u32 graph_count) {
            if (weights.size() != fingerprint_bits || rows.size() != size_t{fingerprint_bits} * words_for(graph_count))
                throw std::invalid_argument("the fingerprints do not fit the graphs");
            const GraphView query = queries.at(which);
            return to_array(screen(query, checked_hashes(query, vertex_hashes, edge_hashes), span_of(rows),
                                   span_of(weights), graph_count));
        },
        "queries"_a, "which"_a, "vertex_hashes"_a, "edge_hashes"_a, "rows"_a, "weights"_a, "graph_count"_a);
    module.def(
        "prune_by_centres",
        [](const OwnedGraphs& graphs, Input<u32> candidates, const std::vector<Input<u32>>& parts,
           Input<u32> distances) {
            if (distances.size() != parts.size() * parts.size())
                throw std::invalid_argument("the distances do not fit");
            if (candidates.size()) graphs.at(std::ranges::max(span_of(candidates)));
            std::vector<Centres> centres;
            for (const Input<u32>& part : parts) centres.push_back(span_of(part));
            return to_array(prune_by_centres(graphs.view(), span_of(candidates), centres, span_of(distances)));
        },
        "graphs"_a, "candidates"_a, "parts"_a, "distances"_a);
}

}  // namespace gmpipe
