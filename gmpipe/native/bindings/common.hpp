// What the bindings share: arrays, graph sets, and running a kernel under Python's eye.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <functional>

#include "core/control.hpp"

namespace gmpipe {

namespace nb = nanobind;
using namespace nb::literals;

template <class Item>
using Input = nb::ndarray<const Item, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
template <class Item>
using Output = nb::ndarray<nb::numpy, Item, nb::ndim<1>>;

template <class Item>
std::span<const Item> span_of(const Input<Item>& array) {
    return {array.data(), array.size()};
}

template <class Item>
Output<Item> to_array(std::vector<Item> items) {
    auto* kept = new std::vector<Item>(std::move(items));
    kept->reserve(1);  // NumPy wants an address even for no items
    const nb::capsule owner(kept, [](void* held) noexcept { delete static_cast<std::vector<Item>*>(held); });
    return Output<Item>(kept->data(), {kept->size()}, owner);
}

// A graph set that owns its arrays, and has checked that the kernels can trust them.
class OwnedGraphs {
public:
    OwnedGraphs(Input<u32> vertex_start, Input<u32> labels, Input<u32> edge_start, Input<u32> edges, bool directed);

    GraphSet view() const { return {vertex_start_, labels_, edge_start_, edges_}; }
    GraphView at(u32 graph) const;

    const bool directed;

private:
    std::vector<u32> vertex_start_, labels_, edge_start_;
    std::vector<Edge> edges_;
};

// A control whose kernel runs on another thread, while the caller, without the GIL, wakes now and
// then to run signal handlers and `on_tick(control)`. If either raises, the kernel is stopped.
struct Supervisor : Control {
    void run(const std::function<void()>& kernel);
    void tick();

    nb::object on_tick;

private:
    std::chrono::steady_clock::time_point last_tick_ = std::chrono::steady_clock::now();
};

void bind_core(nb::module_& module);
void bind_matching(nb::module_& module);
void bind_mining(nb::module_& module);
void bind_indexing(nb::module_& module);

}  // namespace gmpipe
