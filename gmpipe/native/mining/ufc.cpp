// UFC (Unconnected From Connected) on the fast path: the connected patterns first, then multisets
// of them, decided on vertex masks with no general matcher. See combiner.hpp and projection.hpp.
#include <optional>

#include "mining/algorithms.hpp"
#include "mining/combiner.hpp"

namespace gmpipe {
namespace {

// The first phase, which both miners below begin with.
class ComponentMiner : public Miner {
public:
    ComponentMiner(const GraphSet& graphs, const MiningParams& params, Control& control)
        : graphs_(graphs), params_(params), control_(control) {}

    void component(u32 id, Graph& graph) const override { components_->spell(id, graph); }

protected:
    const GraphSet graphs_;
    const MiningParams params_;
    Control& control_;
    std::optional<Components> components_;
    size_t next_ = 0;  // the next pattern to report
};

class ConnectedMiner final : public ComponentMiner {
public:
    using ComponentMiner::ComponentMiner;

    void fill(Batch& batch) override {
        if (!components_) mine();
        for (; next_ < components_->items.size() && !batch.full(); ++next_) {
            const Component& item = components_->items[next_];
            if (item.edges < params_.min_component_edges ||
                !is_reported(params_, item.edges, item.support - item.class_support, cover_[next_]))
                continue;
            if (params_.occurrences)
                std::copy_n(item.occurrences->graphs, item.support, std::back_inserter(batch.graphs));
            const u32 id = u32(next_);
            batch.add({&id, 1}, item.support, item.class_support);
        }
    }

private:
    void mine() {
        const Detail detail = params_.occurrences ? Detail::graphs : Detail::counts;
        components_ = mine_connected(graphs_, params_, detail, control_);
        const auto& items = components_->items;
        cover_ = std::vector<std::atomic<u8>>(items.size());
        if (params_.keep == Keep::all) return;
        CutFinder finder(*components_, control_);
        parallel_for(control_, items.size(), 256, [&](size_t id, u32 worker) {
            for (const auto& [piece, nothing] : finder.cuts(u32(id), false, worker))
                if (piece != none) cover_[piece] |= cover_flags(items[piece].support, items[id].support);
        });
    }

    std::vector<std::atomic<u8>> cover_;
};

// Goes level by level, and holds only the levels that the next one looks into.
class CombinationMiner final : public ComponentMiner {
public:
    using ComponentMiner::ComponentMiner;

    void fill(Batch& batch) override {
        if (!components_) start();
        while (!batch.full()) {
            if (finished_ && next_ < finished_->patterns.size())
                report(*finished_->patterns[next_++], batch);
            else if (!finish_level())
                return;
        }
    }

private:
    void start() {
        components_ = mine_connected(graphs_, params_, Detail::masks, control_);
        parts_.emplace(*components_, params_, control_);
        for (u32 worker = 0; worker < control_.threads; ++worker)
            combiners_.emplace_back(*components_, *parts_, params_, levels_, control_);
        Level first(1);
        combiners_[0].add_seeds({first.memory[0], first.witness_memory[0], first.patterns});
        levels_.push_back(std::move(first));
    }

    // A level is finished when no later one can cover its patterns or look them up.
    bool finish_level() {
        finished_.reset();
        while (!levels_.empty() && levels_.size() <= params_.min_component_edges && !levels_.back().patterns.empty())
            add_level();
        if (levels_.empty()) return false;
        finished_ = std::move(levels_.front());
        levels_.pop_front();
        next_ = 0;
        return true;
    }

    void add_level() {
        Level& parents = levels_.back();
        parents.build_table(control_);
        const size_t count = parents.patterns.size();
        const size_t chunk = std::clamp<size_t>(count / (64 * control_.threads), 1, 512);
        std::vector<std::vector<const Combination*>> found((count + chunk - 1) / chunk);
        Level level(control_.threads);
        for (Combiner& combiner : combiners_) combiner.begin_level();
        parallel_for(control_, found.size(), 1, [&](size_t index, u32 worker) {
            std::vector<const Combination*> children;
            for (size_t i = index * chunk; i < std::min(count, (index + 1) * chunk); ++i) {
                control_.check();
                combiners_[worker].add_children(*parents.patterns[i],
                                                {level.memory[worker], level.witness_memory[worker], children});
            }
            found[index] = std::move(children);
        });
        for (const auto& children : found)
            level.patterns.insert(level.patterns.end(), children.begin(), children.end());
        parents.witness_memory.clear();
        levels_.push_back(std::move(level));
    }

    void report(const Combination& pattern, Batch& batch) const {
        if (!is_reported(params_, pattern.edges, pattern.support - pattern.class_support, pattern.cover)) return;
        if (params_.occurrences) batch.list_graphs(pattern.graphs(), parts_->words);
        batch.add(pattern.parts(parts_->words), pattern.support, pattern.class_support);
    }

    std::optional<Parts> parts_;
    std::deque<Level> levels_;
    std::optional<Level> finished_;
    std::deque<PerWorker<Combiner>> combiners_;
};

}  // namespace

std::unique_ptr<Miner> make_ufc(const GraphSet& graphs, const MiningParams& params, Control& control) {
    if (params.max_components == 1) return std::make_unique<ConnectedMiner>(graphs, params, control);
    return std::make_unique<CombinationMiner>(graphs, params, control);
}

}  // namespace gmpipe
