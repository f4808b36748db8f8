// The default matcher. Most searches are over within a few steps, so it first walks a fixed order
// that starts from the rarest labels and closes cycles early, with no set-up for each target. A
// search that drags on is handed to `csp`, whose propagation and symmetry breaking pay off there.
#include <tuple>

#include "matching/algorithms.hpp"
#include "matching/sequence.hpp"

namespace gmpipe {
namespace {

class Auto final : public SequenceMatcher {
public:
    using SequenceMatcher::SequenceMatcher;

private:
    void prepare() override {
        const u32 order = pattern_.order;
        std::vector<u32> placed_neighbours(order), outlook(order);  // `outlook`: neighbours that have a placed one
        std::vector<u64> rarity(order);
        for (u32 vertex = 0; vertex < order; ++vertex) {
            u64 least = targets_.vertex_frequency(pattern_.labels[vertex]).total;
            const u64 own = least;
            pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) {
                least = std::min(
                    least, targets_.edge_frequency(pattern_.labels[vertex], arc.label, pattern_.labels[arc.to]).total);
            });
            rarity[vertex] = ~(least + own / 16);
        }
        begin_sequence();
        components_ = 0;
        for (u32 count = 0; count < order; ++count) {
            const u32 best = best_unplaced([&](u32 vertex) {
                return std::tuple(placed_neighbours[vertex], rarity[vertex], outlook[vertex],
                                  pattern_.total_degree(vertex));
            });
            components_ += !placed_neighbours[best];
            place(best, true);
            pattern_.for_each_arc(best, [&](const Arc& arc, u32) {
                outlook[arc.to] -= placed_neighbours[best] > 0;
                if (!placed_neighbours[arc.to]++ && !is_placed(arc.to))
                    pattern_.for_each_arc(arc.to, [&](const Arc& further, u32) { ++outlook[further.to]; });
            });
        }
        thorough_ready_ = false;
    }

    void search(const Network& target, Matches& matches) override {
        const u64 budget = components_ > 1 ? 4 * u64{target.order} : 64 * u64{target.order} * pattern_.order;
        if (walk(target, matches, budget)) return;
        if (!thorough_) thorough_ = make_csp({targets_, params_, control_});
        if (!std::exchange(thorough_ready_, true)) thorough_->set_pattern(graph_);
        thorough_->match(u32(&target - &targets_[0]), matches);
    }

    std::unique_ptr<Matcher> thorough_;
    u32 components_ = 0;
    bool thorough_ready_ = false;
};

}  // namespace

std::unique_ptr<Matcher> make_auto(const Matcher::Setting& setting) { return std::make_unique<Auto>(setting); }

}  // namespace gmpipe
