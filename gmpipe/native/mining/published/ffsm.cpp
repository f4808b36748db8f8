// FFSM, after section 3.2 of the mining thesis. A pattern is a lower triangular adjacency matrix, and
// is canonical if no renumbering reads greater row by row. Candidates come from joining a canonical
// matrix with its siblings, canonical or not, and from extending it at its last vertex.
//
// A matrix is held as the growth that makes it from its maximal proper submatrix: an outer matrix
// adds a row, and an inner one fills a later cell of the last row.
#include "mining/algorithms.hpp"
#include "mining/published/embeddings.hpp"

namespace gmpipe {
namespace {

class MatrixTest {
public:
    MatrixTest(const Graph& graph, const Control& control)
        : size_(u32(graph.labels.size())), cells_(size_t{size_} * size_), control_(control) {
        for (u32 vertex = 0; vertex < size_; ++vertex) cell(vertex, vertex) = graph.labels[vertex];
        for (const Edge& edge : graph.edges)
            cell(edge.source, edge.target) = cell(edge.target, edge.source) = edge.label + 1;
    }

    // Whether a renumbering that starts as `order_` does reads greater.
    bool is_beaten() {
        const u32 row = u32(order_.size());
        control_.check();
        for (u32 vertex = 0; vertex < size_ && row < size_; ++vertex) {
            if (std::ranges::find(order_, vertex) != order_.end()) continue;
            order_.push_back(vertex);
            u32 column = 0;
            while (column <= row && cell(vertex, order_[column]) == cell(row, column)) ++column;
            if (column > row ? is_beaten() : cell(vertex, order_[column]) > cell(row, column)) return true;
            order_.pop_back();
        }
        return false;
    }

private:
    u32& cell(u32 row, u32 column) { return cells_[size_t{row} * size_ + column]; }

    const u32 size_;
    std::vector<u32> cells_, order_;
    const Control& control_;
};

class Ffsm final : public JoiningMiner {
public:
    using JoiningMiner::JoiningMiner;

private:
    void explore(const Embedded& parent, const Growths& siblings) override {
        for (const auto& [own, sites] : siblings) {
            if (MatrixTest(grown(parent.graph, own), control_).is_beaten()) {
                ++duplicates_;
                continue;
            }
            const Embedded child = child_of(parent, own, sites);
            report(child);
            if (!may_grow(child)) continue;
            const u32 last = u32(child.graph.labels.size() - 1);
            Growths growths;
            for (const auto& [other, theirs] : siblings) {
                const bool later = other.from > own.from;
                if (!own.adds_vertex()) {
                    if (other.adds_vertex() || later)
                        join(child, sites, theirs, Ends::any, other, growths);  // cases 2 and 1
                } else if (other.adds_vertex()) {
                    join(child, sites, theirs, Ends::different, other, growths);  // case 3b
                    if (later && other.to_label == own.to_label)                  // case 3a
                        join(child, sites, theirs, Ends::same, {other.from, last, other.edge_label, other.to_label},
                             growths);
                }
            }
            if (own.adds_vertex()) extend(child, last, growths);
            std::erase_if(growths, [&](const auto& one) { return one.first.from == last && !one.first.adds_vertex(); });
            explore(child, growths);
        }
    }
};

}  // namespace

std::unique_ptr<Miner> make_ffsm(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<Ffsm>(graphs, params, control);
}

}  // namespace gmpipe
