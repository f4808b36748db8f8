// Walks the tree of minimal DFS codes, depth first. An idle worker is given the shallowest branch
// that a busy one has not begun; the patterns are put in a fixed order at the end.
#include <chrono>
#include <condition_variable>
#include <deque>

#include "canonical/code_search.hpp"
#include "mining/projection.hpp"

namespace gmpipe {
namespace {

struct Found {
    Component component;
    const Found* parent;
    u32 sibling;  // its place among the parent's children, or its type if it is a single edge
    u32 id;
};

struct Frame {
    std::shared_ptr<Projection> node = std::make_shared<Projection>();
    const Found* found = nullptr;
    u32 next = 0, end = 0;  // the children still to explore
    bool shared = false;    // another worker reads `node`, so it must not be filled again
};

// A root label, or a path of frames whose last has children to explore.
struct Task {
    u32 label = none;
    std::vector<Frame> path;
};

class TaskPool {
public:
    explicit TaskPool(const Control& control) : control_(control) {}

    bool hungry() const { return hungry_.load(std::memory_order_relaxed); }

    void give(Task task) {
        const std::lock_guard lock(mutex_);
        tasks_.push_back(std::move(task));
        hungry_ = idle_ > tasks_.size();
        changed_.notify_one();
    }

    bool take(Task& task) {
        std::unique_lock lock(mutex_);
        ++idle_;
        while (tasks_.empty()) {
            if (idle_ == control_.threads) {
                changed_.notify_all();
                return false;
            }
            hungry_ = true;
            changed_.wait_for(lock, std::chrono::milliseconds(10));
            control_.check();
        }
        task = std::move(tasks_.back());
        tasks_.pop_back();
        hungry_ = --idle_ > tasks_.size();
        return true;
    }

private:
    const Control& control_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Task> tasks_;
    size_t idle_ = 0;
    std::atomic<bool> hungry_{false};
};

class Explorer {
public:
    Explorer(const ArcGraphs& graphs, const MiningParams& params, Detail detail, Control& control)
        : graphs_(graphs), params_(params), detail_(detail), control_(control), projector_(graphs, params, control) {}

    void run(Task task, TaskPool& pool) {
        size_t depth = adopt(std::move(task));
        while (true) {
            Frame& frame = stack_[depth];
            if (frame.next == frame.end) {
                if (!depth--) return;
                code_.pop_edge();
                continue;
            }
            const u32 sibling = frame.next++;
            if (pool.hungry()) share(depth, pool);
            descend(depth++, sibling);
        }
    }

    std::deque<Found> found;
    Arena arena;

private:
    size_t adopt(Task task) {
        code_.clear();
        if (stack_.size() <= task.path.size()) stack_.resize(task.path.size() + 1);
        if (task.label != none) {
            stack_[0] = {};
            projector_.start(task.label, *stack_[0].node);
            choose_children(stack_[0]);
            projector_.gather_sites(*stack_[0].node);
            return 0;
        }
        std::ranges::move(task.path, stack_.begin());
        for (size_t depth = 1; depth < task.path.size(); ++depth)
            push(*stack_[depth - 1].node, stack_[depth].node->last);
        return task.path.size() - 1;
    }

    void share(size_t depth, TaskPool& pool) {
        size_t from = 0;
        while (from <= depth && stack_[from].next == stack_[from].end) ++from;
        if (from > depth) return;
        Task task;
        for (size_t i = 0; i <= from; ++i) {
            stack_[i].shared = true;
            task.path.push_back(stack_[i]);
        }
        task.path.back().next = --stack_[from].end;
        pool.give(std::move(task));
    }

    void push(const Projection& node, const Leg& leg) {
        code_.push_edge(leg.from, leg.to == none ? node.vertices : leg.to, leg.type, graphs_.types[leg.type].reverse);
    }

    void descend(size_t depth, u32 sibling) {
        if (stack_.size() == depth + 1) stack_.emplace_back();
        Frame& frame = stack_[depth + 1];
        if (frame.shared) frame = {};
        const Projection& parent = *stack_[depth].node;
        const Leg& leg = parent.legs[parent.children[sibling]];
        const ArcType& type = graphs_.types[leg.type];
        const bool forward = leg.to == none;
        Found& record = found.emplace_back(Found{{none,
                                                  {leg.from, forward ? parent.vertices : leg.to, type.edge_label},
                                                  type.from_label,
                                                  type.to_label,
                                                  parent.vertices + forward,
                                                  parent.edges + 1,
                                                  leg.support,
                                                  leg.class_support,
                                                  nullptr},
                                                 stack_[depth].found,
                                                 depth ? sibling : leg.type,
                                                 0});
        control_.count(1, leg.support);
        control_.check();
        push(parent, leg);
        frame.found = &record;
        frame.next = frame.end = 0;

        const bool may_grow = parent.edges + 1 < params_.max_edges;
        if (!may_grow && detail_ == Detail::counts) return;
        Projection& node = *frame.node;
        projector_.extend_in_class(parent, leg, node);
        if (may_grow) choose_children(frame);
        if (frame.end || detail_ != Detail::counts) projector_.extend_in_rest(node);
        if (frame.end) projector_.gather_sites(node);
        if (detail_ != Detail::counts) record.component.occurrences = projector_.occurrences(node, detail_, arena);
    }

    void choose_children(Frame& frame) {
        Projection& node = *frame.node;
        node.children.clear();
        for (u32 i = 0; i < node.legs.size(); ++i) {
            push(node, node.legs[i]);
            if (code_.is_minimal()) node.children.push_back(i);
            code_.pop_edge();
        }
        frame.end = u32(node.children.size());
    }

    const ArcGraphs& graphs_;
    const MiningParams& params_;
    const Detail detail_;
    Control& control_;
    Projector projector_;
    CodeSearch code_;
    std::vector<Frame> stack_;
};

using Explorers = std::deque<PerWorker<Explorer>>;

std::vector<Component> in_fixed_order(Explorers& explorers, Control& control) {
    std::vector<std::vector<std::pair<u64, Found*>>> levels;
    size_t total = 0;
    for (Explorer& explorer : explorers)
        for (Found& found : explorer.found) {
            if (levels.size() < found.component.edges) levels.resize(found.component.edges);
            levels[found.component.edges - 1].emplace_back(found.sibling, &found);
            ++total;
        }
    std::vector<Component> items;
    items.reserve(total);
    for (auto& level : levels) {
        control.check();
        for (auto& [key, found] : level) {
            if (found->parent) found->component.parent = found->parent->id;
            key |= u64{found->component.parent} << 32;
        }
        std::ranges::sort(level);
        for (auto& [key, found] : level) {
            found->id = u32(items.size());
            items.push_back(found->component);
        }
    }
    return items;
}

}  // namespace

Components mine_connected(const GraphSet& graphs, const MiningParams& params, Detail detail, Control& control) {
    const ArcGraphs arc_graphs(graphs, params.min_support, params.class_size);
    TaskPool pool(control);
    for (u32 label = 0; label < arc_graphs.types_from.size(); ++label)
        if (!arc_graphs.types_from[label].empty()) pool.give({label, {}});
    Explorers explorers;
    for (u32 worker = 0; worker < control.threads; ++worker)
        explorers.emplace_back(arc_graphs, params, detail, control);
    run_workers(control, control.threads, [&](u32 worker) {
        for (Task task; pool.take(task);) explorers[worker].run(std::move(task), pool);
    });

    Components components;
    components.items = in_fixed_order(explorers, control);
    for (Explorer& explorer : explorers) components.memory.push_back(std::move(explorer.arena));
    for (u32 graph = 0; graph < graphs.size(); ++graph)
        components.mask_words.push_back(words_for(arc_graphs.order(graph)));
    return components;
}

}  // namespace gmpipe
