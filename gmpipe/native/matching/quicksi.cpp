// QuickSI, after chapter 4 of the Hungarian thesis. The pattern becomes a sequence along a minimum
// spanning tree, whose weights are how often each edge's labels occur in a graph that has them.
//
// Departures: ties go to the lowest vertex, not to a random one; and each further component of a
// disconnected pattern starts a tree of its own.
#include <tuple>

#include "core/bits.hpp"
#include "matching/algorithms.hpp"
#include "matching/sequence.hpp"

namespace gmpipe {
namespace {

class QuickSi final : public SequenceMatcher {
public:
    using SequenceMatcher::SequenceMatcher;

private:
    static double inner_support(NetworkSet::Frequency frequency) {
        return frequency.graphs ? double(frequency.total) / frequency.graphs : 0;
    }

    double weight(u32 vertex, const Arc& arc) const {
        if (params_.random_sequence)
            return double(mix(pack_labels(std::min(vertex, arc.to), 0, std::max(vertex, arc.to))));
        return inner_support(targets_.edge_frequency(pattern_.labels[vertex], arc.label, pattern_.labels[arc.to]));
    }

    // The rarer, or else the better connected, end of the lightest edge.
    u32 root() const {
        return best_unplaced([&](u32 vertex) {
            std::pair lightest(std::numeric_limits<double>::infinity(), 0u);
            pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) {
                lightest = std::min(
                    lightest, {weight(vertex, arc), pattern_.total_degree(vertex) + pattern_.total_degree(arc.to)});
            });
            return std::tuple(-lightest.first, ~lightest.second,
                              -inner_support(targets_.vertex_frequency(pattern_.labels[vertex])),
                              pattern_.total_degree(vertex));
        });
    }

    void prepare() override {
        std::vector<double> lightest(pattern_.order, std::numeric_limits<double>::infinity());
        std::vector<u32> parent(pattern_.order, none), placed_neighbours(pattern_.order);
        begin_sequence();
        for (u32 count = 0; count < pattern_.order; ++count) {
            u32 best = best_unplaced([&](u32 vertex) {
                return std::tuple(-lightest[vertex], placed_neighbours[vertex], ~pattern_.total_degree(vertex));
            });
            if (parent[best] == none) best = root();
            place(best, pattern_.total_degree(best) > 2, parent[best]);
            pattern_.for_each_arc(best, [&](const Arc& arc, u32) {
                ++placed_neighbours[arc.to];
                if (const double own = weight(best, arc); own < lightest[arc.to])
                    lightest[arc.to] = own, parent[arc.to] = best;
            });
        }
    }

    void search(const Network& target, Matches& matches) override { walk(target, matches); }
};

}  // namespace

std::unique_ptr<Matcher> make_quicksi(const Matcher::Setting& setting) { return std::make_unique<QuickSi>(setting); }

}  // namespace gmpipe
