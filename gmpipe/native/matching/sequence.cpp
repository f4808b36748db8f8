#include "matching/sequence.hpp"

namespace gmpipe {

void SequenceMatcher::begin_sequence() {
    steps_.clear();
    links_.clear();
    placed_.assign(pattern_.order, none);
    image_.resize(pattern_.order);
}

void SequenceMatcher::place(u32 vertex, bool test_degree, u32 parent) {
    Step step{vertex, pattern_.labels[vertex], {none, 0, 0}, {0, 0}, {0, 0}, u32(links_.size()), 0};
    pattern_.for_each_arc(vertex, [&](const Arc& arc, u32 way) {
        if (test_degree) ++step.degrees[way];
        if (!is_placed(arc.to)) return;
        ++step.mapped[way];
        links_.push_back({arc.to, arc.label, pattern_.directions - 1 - way});
    });
    if (step.first_link < links_.size()) {
        const auto chosen = std::ranges::min_element(
            std::span(links_).subspan(step.first_link), {},
            [&](const Link& link) { return link.vertex == parent ? 0 : placed_[link.vertex] + 1; });
        step.parent = *chosen;
        *chosen = links_.back();
        links_.pop_back();
    }
    step.last_link = u32(links_.size());
    placed_[vertex] = u32(steps_.size());
    steps_.push_back(step);
}

bool SequenceMatcher::walk(const Network& target, Matches& matches, u64 budget) {
    target_ = target;
    matches_ = &matches;
    used_.assign(target.order, 0);
    budget_ = std::min(budget, ~u64{0} / 2);
    deadline_ = backtracks_ + budget_;
    if (target.directions == 1 && !params_.induced)
        extend<true>(steps_.data());
    else
        extend<false>(steps_.data());
    return backtracks_ < deadline_;
}

// `Plain` stands for undirected and not induced.
template <bool Plain>
inline bool SequenceMatcher::admits(const Step& step, u32 value) const {
    if (used_[value] | (target_.labels[value] != step.label) | (target_.degree(value) < step.degrees[outgoing]))
        return false;
    if (!Plain && target_.degree(value, incoming) < step.degrees[incoming]) return false;
    for (u32 i = step.first_link; i < step.last_link; ++i)
        if (target_.between(image_[links_[i].vertex], value, links_[i].way) != links_[i].label) return false;
    for (u32 way = 0; !Plain && params_.induced && way < target_.directions; ++way) {
        u32 mapped = 0;
        for (const Arc& arc : target_.arcs(value, way)) mapped += used_[arc.to];
        if (mapped != step.mapped[way]) return false;
    }
    return true;
}

template <bool Plain>
bool SequenceMatcher::extend(const Step* step) {
    const bool last = step == &steps_.back();
    auto over_with = [&](u32 value) {
        if (!admits<Plain>(*step, value)) return false;
        image_[step->vertex] = value;
        used_[value] = 1;
        if (last) deadline_ = backtracks_ + budget_;
        if (last ? matches_->add(image_) : extend<Plain>(step + 1)) return true;
        used_[value] = 0;
        backtrack();
        return backtracks_ >= deadline_;
    };
    if (step->parent.vertex == none) {
        for (u32 value = 0; value < target_.order; ++value)
            if (target_.labels[value] == step->label && over_with(value)) return true;
    } else {
        for (const Arc& arc : target_.arcs(image_[step->parent.vertex], Plain ? outgoing : step->parent.way))
            if (arc.label == step->parent.label && over_with(arc.to)) return true;
    }
    return false;
}

}  // namespace gmpipe
