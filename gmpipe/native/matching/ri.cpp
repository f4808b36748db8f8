// RI, after section 3.3 of the Slovene thesis: all of its effort goes into a fixed order of the
// pattern's vertices, "greatest constraint first", which takes no account of the target.
#include <array>

#include "matching/algorithms.hpp"
#include "matching/sequence.hpp"

namespace gmpipe {
namespace {

class Ri final : public SequenceMatcher {
public:
    using SequenceMatcher::SequenceMatcher;

private:
    // A vertex ranks by its placed neighbours, then by its neighbours that have one, then by the others.
    void prepare() override {
        enum Kind : u8 { placed, beside, apart };
        std::vector<Kind> kind(pattern_.order, apart);
        std::vector<std::array<u32, 3>> score(pattern_.order);
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex) score[vertex][apart] = pattern_.total_degree(vertex);
        auto change = [&](u32 vertex, Kind now) {
            const Kind was = std::exchange(kind[vertex], now);
            pattern_.for_each_arc(vertex, [&](const Arc& arc, u32) { --score[arc.to][was], ++score[arc.to][now]; });
        };
        begin_sequence();
        for (u32 count = 0; count < pattern_.order; ++count) {
            const u32 best = best_unplaced([&](u32 vertex) { return score[vertex]; });
            place(best, true);
            change(best, placed);
            pattern_.for_each_arc(best, [&](const Arc& arc, u32) {
                if (kind[arc.to] == apart) change(arc.to, beside);
            });
        }
    }

    void search(const Network& target, Matches& matches) override { walk(target, matches); }
};

}  // namespace

std::unique_ptr<Matcher> make_ri(const Matcher::Setting& setting) { return std::make_unique<Ri>(setting); }

}  // namespace gmpipe
