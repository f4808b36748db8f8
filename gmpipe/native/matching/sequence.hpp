// Backtracking along a fixed order of the pattern's vertices, each tried among the neighbours of an
// earlier one's image. RI, QuickSI and `auto` share this, and differ in the order and the tests.
#pragma once

#include "matching/matcher.hpp"

namespace gmpipe {

class SequenceMatcher : public Matcher {
public:
    using Matcher::Matcher;

protected:
    // An edge to an earlier vertex, as seen from that vertex.
    struct Link {
        u32 vertex, label, way;
    };
    struct Step {
        u32 vertex, label;
        Link parent;  // `parent.vertex` is `none` where a component begins
        u32 degrees[2];
        u32 mapped[2];  // its edges to earlier vertices, by direction
        u32 first_link, last_link;
    };

    void begin_sequence();
    bool is_placed(u32 vertex) const { return placed_[vertex] != none; }

    // The first of the vertices not yet placed that have the highest score.
    template <class Score>
    u32 best_unplaced(Score&& score) const {
        control_.check();
        u32 best = none;
        decltype(score(0)) highest{};
        for (u32 vertex = 0; vertex < pattern_.order; ++vertex) {
            if (is_placed(vertex)) continue;
            if (const auto own = score(vertex); best == none || own > highest) best = vertex, highest = own;
        }
        return best;
    }

    // Appends a vertex. With `parent` left open, it is the earliest placed neighbour.
    void place(u32 vertex, bool test_degree, u32 parent = none);

    // Gives up, and returns false, after `budget` backtracks in a row that find nothing.
    bool walk(const Network& target, Matches& matches, u64 budget = ~u64{0});

    std::vector<Step> steps_;
    std::vector<Link> links_;
    std::vector<u32> image_;

private:
    template <bool Plain>
    bool extend(const Step* step);
    template <bool Plain>
    bool admits(const Step& step, u32 value) const;

    std::vector<u32> placed_;
    std::vector<u8> used_;
    Network target_{};
    Matches* matches_ = nullptr;
    u64 budget_ = 0, deadline_ = 0;
};

}  // namespace gmpipe
