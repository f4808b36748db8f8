#include "mining/projection.hpp"

#include <numeric>

namespace gmpipe {
namespace {

using Embedding = Projection::Embedding;
using Entry = Projection::Entry;
using Site = Projection::Site;

constexpr u32 block_size = 1 << 14;  // embeddings between two looks at the stop flag
constexpr u32 lookahead = 8;

template <class Visit>
void for_each_vertex(const Projection* node, u32 index, Visit&& visit) {
    for (; node; index = node->embeddings[index].parent, node = node->parent) visit(node->embeddings[index].vertex);
}

bool covers(const Projection& node, u32 index, u32 vertex) {
    for (const Projection* at = &node; at; index = at->embeddings[index].parent, at = at->parent)
        if (at->embeddings[index].vertex == vertex) return true;
    return false;
}

Entry* make_room(Buffer<Entry>& frontier, size_t count) {
    if (count >= none) throw LimitReached("memory");
    return frontier.reserve(count);
}

}  // namespace

void Projector::plan_new_legs(u32 vertex, u32 label, u32 first_type) {
    leg_of_slot_.clear();
    for (u32 type : graphs_.types_from[label]) {
        const bool allowed = type >= first_type;
        leg_of_slot_.push_back(allowed ? u32(planned_.size()) : 0);
        if (allowed) planned_.push_back({vertex, none, type});
    }
}

// Applies gSpan's rules for rightmost extension to the parent's legs.
void Projector::plan_legs(const Projection& parent, Projection& child) {
    const Leg& last = child.last;
    const bool forward = last.to == none;
    planned_.resize(1);
    heirs_.assign(parent.leg_ids, {});
    auto plan = [&](u32 from, u32 to, u32 type) {
        planned_.push_back({from, to, type});
        return u32(planned_.size() - 1);
    };
    for (const Leg& leg : parent.legs) {
        u32* heir = heirs_[leg.id].leg;
        if (leg.type < child.first_type) continue;
        if (!forward) {
            if (leg.to == none || leg.to > last.to) heir[0] = heir[1] = plan(leg.from, leg.to, leg.type);
            continue;
        }
        if (leg.to != none || leg.from > last.from) continue;
        if (leg.from == last.from && leg.type < last.type) continue;
        heir[0] = plan(leg.from, none, leg.type);
        const ArcType& type = graphs_.types[leg.type];
        if (!twin_ && leg.from != last.from && type.to_label == graphs_.types[last.type].to_label)
            heir[1] = plan(parent.vertices, leg.from, type.reverse);
    }
    if (forward && !twin_) plan_new_legs(parent.vertices, graphs_.types[last.type].to_label, child.first_type);
    tallies_.assign(planned_.size(), {none, 0, 0});
}

void Projector::start(u32 label, Projection& root) {
    planned_.resize(1);
    plan_new_legs(0, label, 0);
    tallies_.assign(planned_.size(), {none, 0, 0});
    root.embeddings.reserve(size_t(std::ranges::count(graphs_.labels, label)) + 1);
    u32 size = 0, used = 0;
    auto scan = [&](u32 begin, u32 end) {
        for (u32 graph = begin; graph < end; ++graph)
            for (u32 v = graphs_.vertex_start[graph]; v < graphs_.vertex_start[graph + 1]; ++v) {
                if (graphs_.labels[v] != label) continue;
                root.embeddings[size] = {bit(v), v, graph, none, used};
                const u32 first = graphs_.arc_start[v], stop = graphs_.arc_start[v + 1];
                Entry* frontier = make_room(root.frontier, size_t{used} + stop - first);
                for (u32 arc = first; arc < stop; ++arc) {
                    const u32 leg = leg_of_slot_[graphs_.arcs[arc].slot];
                    frontier[used++] = {leg, graphs_.arcs[arc].to, size};
                    Tally& tally = tallies_[leg];
                    tally = {graph, tally.support + (tally.last_graph != graph), tally.entries + 1};
                }
                ++size;
            }
    };
    const u32 graph_count = u32(graphs_.vertex_start.size() - 1);
    scan(0, std::min(params_.class_size, graph_count));
    keep_frequent_legs(root);
    scan(std::min(params_.class_size, graph_count), graph_count);
    root.embeddings[size].frontier = used;
    root.size = size;
}

void Projector::extend_in_class(const Projection& parent, const Leg& leg, Projection& child) {
    child.parent = &parent;
    child.last = leg;
    child.vertices = parent.vertices + (leg.to == none);
    child.edges = parent.edges + 1;
    child.first_type = parent.edges ? parent.first_type : leg.type;
    child.size = 0;
    child.embeddings.reserve(size_t{leg.end} - leg.begin + 1)->frontier = 0;
    // A leaf beside an equal leaf stays a leaf in every minimal code, so one order of the two will do.
    twin_ = parent.edges && leg.to == none && parent.last.to == none && parent.last.from == leg.from &&
            parent.last.type == leg.type;
    plan_legs(parent, child);

    class_end_ = leg.end;
    if (leg.class_support != leg.support) {
        const Site* sites = parent.sites.data();
        auto in_class = [&](const Site& site) { return parent.embeddings[site.embedding].graph < params_.class_size; };
        class_end_ = u32(std::partition_point(sites + leg.begin, sites + leg.end, in_class) - sites);
    }
    extend(child, leg.begin, class_end_);
    keep_frequent_legs(child);
}

void Projector::extend_in_rest(Projection& child) { extend(child, class_end_, child.last.end); }

// The hot loop. A dropped entry is written like any other, but to leg 0 and without advancing.
void Projector::extend(Projection& child, u32 begin, u32 end) {
    const Projection& parent = *child.parent;
    const Site* const sites = parent.sites.data();
    const Embedding* const sources = parent.embeddings.data();
    const Entry* const inherited = parent.frontier.data();
    const u32* const arc_start = graphs_.arc_start.data();
    const ArcGraphs::Arc* const arcs = graphs_.arcs.data();
    const Heir* const heirs = heirs_.data();
    const u32* const leg_of_slot = leg_of_slot_.data();
    Tally* const tallies = tallies_.data();
    Embedding* const embeddings = child.embeddings.data();
    const bool twin = twin_, grows = child.last.to == none && !twin;
    u32 size = child.size;
    size_t used = embeddings[size].frontier;

    for (u32 i = begin; i < end; ++i) {
        if (i % block_size == 0) control_.check();
        if (end - i > 2 * lookahead) {
            const Site far = sites[i + 2 * lookahead], near = sites[i + lookahead];
            prefetch(sources + far.embedding);
            prefetch(arc_start + far.vertex);
            prefetch(inherited + sources[near.embedding].frontier);
            prefetch(arcs + arc_start[near.vertex]);
        }
        const auto [index, vertex] = sites[i];
        const Embedding source = sources[index];
        if (twin && vertex < source.vertex) continue;
        const u32 graph = source.graph, source_end = sources[index + 1].frontier;
        const u32 first_arc = arc_start[vertex], last_arc = arc_start[vertex + 1];
        embeddings[size] = {source.mask | bit(vertex), vertex, graph, index, u32(used)};

        Entry* const frontier =
            make_room(child.frontier, used + (source_end - source.frontier) + (last_arc - first_arc));
        auto emit = [&](u32 leg, u32 to) {
            frontier[used] = {leg, to, size};
            used += leg != 0;
            Tally& tally = tallies[leg];
            tally.support += tally.last_graph != graph;
            tally.last_graph = graph;
            ++tally.entries;
        };
        for (u32 e = source.frontier; e < source_end; ++e)
            emit(heirs[inherited[e].leg].leg[inherited[e].vertex == vertex], inherited[e].vertex);
        if (grows && graphs_.order(graph) <= 64) {
            for (u32 arc = first_arc; arc < last_arc; ++arc) {
                const u32 taken = u32(source.mask >> (arcs[arc].to & 63)) & 1;
                emit(leg_of_slot[arcs[arc].slot] & (taken - 1), arcs[arc].to);
            }
        } else if (grows) {
            for (u32 arc = first_arc; arc < last_arc; ++arc)
                if (!(source.mask & bit(arcs[arc].to)) || !covers(parent, index, arcs[arc].to))
                    emit(leg_of_slot[arcs[arc].slot], arcs[arc].to);
        }
        ++size;
    }
    embeddings[size].frontier = u32(used);
    child.size = size;
}

void Projector::keep_frequent_legs(Projection& node) {
    node.legs.clear();
    node.leg_ids = u32(planned_.size());
    for (u32 id = 1; id < planned_.size(); ++id) {
        if (tallies_[id].support < params_.min_support) continue;
        Leg& leg = node.legs.emplace_back(planned_[id]);
        leg.id = id;
        leg.class_support = tallies_[id].support;
    }
}

void Projector::gather_sites(Projection& node) {
    // Entries of the other legs all land on site 0, which no leg owns.
    cursor_.assign(node.leg_ids, 0);
    u32 total = 1;
    for (u32 index : node.children) {
        Leg& leg = node.legs[index];
        leg.support = tallies_[leg.id].support;
        cursor_[leg.id] = leg.begin = total;
        leg.end = total += tallies_[leg.id].entries;
    }
    Site* const sites = node.sites.reserve(total);
    const Entry* const frontier = node.frontier.data();
    u32* const cursor = cursor_.data();
    for (u32 e = 0, end = node.embeddings[node.size].frontier; e < end; ++e) {
        const Entry entry = frontier[e];
        const u32 at = cursor[entry.leg];
        sites[at] = {entry.embedding, entry.vertex};
        cursor[entry.leg] = at + (at != 0);
    }
}

void Projector::add_wide_masks(const Projection& node, u32 begin, u32 end) {
    const u32 graph = node.embeddings[begin].graph, words = words_for(graphs_.order(graph));
    wide_masks_.assign(size_t{end - begin} * words, 0);
    auto mask = [&](u32 i) { return std::span(wide_masks_).subspan(size_t{i} * words, words); };
    for (u32 i = begin; i < end; ++i)
        for_each_vertex(&node, i,
                        [&](u32 vertex) { set_bit(mask(i - begin).data(), vertex - graphs_.vertex_start[graph]); });
    sorted_.resize(end - begin);
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::sort(sorted_, std::ranges::lexicographical_compare, mask);
    for (size_t i = 0; i < sorted_.size(); ++i)
        if (!i || !std::ranges::equal(mask(sorted_[i - 1]), mask(sorted_[i])))
            masks_.insert(masks_.end(), mask(sorted_[i]).begin(), mask(sorted_[i]).end());
}

const Occurrences* Projector::occurrences(const Projection& node, Detail detail, Arena& arena) {
    graph_list_.clear();
    masks_.clear();
    mask_start_.assign(1, 0);
    for (u32 begin = 0, end = 0; begin < node.size; begin = end) {
        const u32 graph = node.embeddings[begin].graph;
        while (end < node.size && node.embeddings[end].graph == graph) ++end;
        graph_list_.push_back(graph);
        if (detail != Detail::masks) continue;
        control_.check();
        if (graphs_.order(graph) > 64) {
            add_wide_masks(node, begin, end);
        } else {
            const int shift = int(graphs_.vertex_start[graph] & 63);
            for (u32 i = begin; i < end; ++i) masks_.push_back(std::rotr(node.embeddings[i].mask, shift));
            std::sort(masks_.begin() + mask_start_.back(), masks_.end());
            masks_.erase(std::unique(masks_.begin() + mask_start_.back(), masks_.end()), masks_.end());
        }
        if (masks_.size() >= none) throw LimitReached("memory");
        mask_start_.push_back(u32(masks_.size()));
    }
    const Occurrences found{arena.copy(graph_list_.data(), graph_list_.size()),
                            arena.copy(mask_start_.data(), mask_start_.size()),
                            arena.copy(masks_.data(), masks_.size())};
    return arena.copy(&found, 1);
}

}  // namespace gmpipe
