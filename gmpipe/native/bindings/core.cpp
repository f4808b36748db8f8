#include <future>

#include "bindings/common.hpp"
#include "matching/network.hpp"

namespace gmpipe {
namespace {

constexpr auto interval = std::chrono::milliseconds(25);

void require(bool condition, const std::string& fault) {
    if (!condition) throw std::invalid_argument(fault);
}

bool are_offsets(const std::vector<u32>& start, size_t total) {
    return !start.empty() && !start[0] && start.back() == total && std::ranges::is_sorted(start);
}

}  // namespace

OwnedGraphs::OwnedGraphs(Input<u32> vertex_start, Input<u32> labels, Input<u32> edge_start, Input<u32> edges,
                         bool is_directed)
    : directed(is_directed),
      vertex_start_(vertex_start.data(), vertex_start.data() + vertex_start.size()),
      labels_(labels.data(), labels.data() + labels.size()),
      edge_start_(edge_start.data(), edge_start.data() + edge_start.size()),
      edges_(edges.size() / 3) {
    for (size_t i = 0; i < edges_.size(); ++i) edges_[i] = {edges(3 * i), edges(3 * i + 1), edges(3 * i + 2)};
    require(vertex_start_.size() == edge_start_.size() && are_offsets(vertex_start_, labels_.size()) &&
                are_offsets(edge_start_, edges_.size()) && edges_.size() < none / 2,
            "the lists of vertices and edges do not fit together");
    require(std::ranges::all_of(labels_, [](u32 label) { return label < max_labels; }), "there are too many labels");
    std::vector<u32> head, next, neighbour, seen_from;
    for (u32 g = 0; g < view().size(); ++g) {
        const GraphView graph = view()[g];
        auto fault = [&](const char* what) { throw std::invalid_argument("graph " + std::to_string(g) + what); };
        head.assign(graph.order(), none);
        seen_from.assign(graph.order(), none);
        next.clear();
        neighbour.clear();
        for (auto [source, target, label] : graph.edges) {
            if (std::max(source, target) >= graph.order()) fault(" has an edge to a vertex that it lacks");
            if (source == target) fault(" has an edge from a vertex to itself");
            if (label >= max_labels) fault(" has too many labels");
            if (!directed && source > target) std::swap(source, target);
            next.push_back(std::exchange(head[source], u32(neighbour.size())));
            neighbour.push_back(target);
        }
        for (u32 vertex = 0; vertex < graph.order(); ++vertex)
            for (u32 edge = head[vertex]; edge != none; edge = next[edge])
                if (std::exchange(seen_from[neighbour[edge]], vertex) == vertex) fault(" has an edge twice");
    }
}

GraphView OwnedGraphs::at(u32 graph) const {
    if (graph >= view().size()) throw std::out_of_range("no such graph");
    return view()[graph];
}

void Supervisor::tick() {
    last_tick_ = std::chrono::steady_clock::now();
    if (PyErr_CheckSignals()) throw nb::python_error();
    if (on_tick.is_valid() && !on_tick.is_none()) on_tick(nb::find(*this));
}

void Supervisor::run(const std::function<void()>& kernel) {
    if (std::chrono::steady_clock::now() - last_tick_ > interval) tick();
    // The future's destructor waits for the kernel, so nothing outlives this call.
    std::future<void> result = std::async(std::launch::async, kernel);
    auto finishes_within = [&](std::chrono::milliseconds time) {
        const nb::gil_scoped_release released;
        return result.wait_for(time) == std::future_status::ready;
    };
    try {
        while (!finishes_within(interval)) tick();
    } catch (...) {
        stop = true;
        while (!finishes_within(interval)) {
        }
        throw;
    }
    result.get();
}

void bind_core(nb::module_& module) {
    module.attr("NONE") = none;
    nb::exception<LimitReached>(module, "LimitReached");
    nb::class_<OwnedGraphs>(module, "Graphs")
        .def(nb::init<Input<u32>, Input<u32>, Input<u32>, Input<u32>, bool>(), "vertex_start"_a, "labels"_a,
             "edge_start"_a, "edges"_a, "directed"_a = false);
    nb::class_<Supervisor>(module, "Control")
        .def(
            "__init__",
            [](Supervisor* self, u32 threads, std::optional<u64> max_found, std::optional<u64> max_work,
               nb::object on_tick) {
                new (self) Supervisor();
                self->threads = std::max(threads, 1u);
                self->max_found = max_found.value_or(self->max_found);
                self->max_work = max_work.value_or(self->max_work);
                self->on_tick = std::move(on_tick);
            },
            "threads"_a = 1, "max_found"_a = nb::none(), "max_work"_a = nb::none(), "on_tick"_a = nb::none())
        .def(
            "uncounted",
            [](const Supervisor& self, std::optional<u64> max_found) {
                auto* other = new Supervisor();
                other->max_found = max_found.value_or(other->max_found);
                other->threads = self.threads;
                other->on_tick = self.on_tick;
                return other;
            },
            "max_found"_a = nb::none(), "A control with the same threads and watcher, and counts of its own.")
        .def(
            "count",
            [](Supervisor& self, u64 patterns, u64 supports) {
                self.count(patterns, supports);
                self.tick();
            },
            "patterns"_a, "supports"_a, "For a search that runs in Python: counts, and lets the watcher look.")
        .def_prop_ro("found", [](const Supervisor& self) { return self.found.load(); })
        .def_ro("threads", &Supervisor::threads)
        .def_prop_rw(
            "paused", [](const Supervisor& self) { return self.paused.load(); },
            [](Supervisor& self, bool paused) { self.paused = paused; });
}

}  // namespace gmpipe

NB_MODULE(_kernels, module) {
    gmpipe::bind_core(module);
    gmpipe::bind_matching(module);
    gmpipe::bind_mining(module);
    gmpipe::bind_indexing(module);
}
