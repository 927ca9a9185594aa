// Python's view of the work on whole graphs, which have at most 64 vertices.

#include <stdexcept>

#include "../module.hpp"
#include "whole.hpp"

namespace ddgsat::graphs {
namespace {

namespace py = pybind11;

void require_small(std::size_t size) {
    if (size > 64) throw std::invalid_argument("more than 64 vertices");
}

// These fill Python's objects directly: the bindings are compiled with little optimisation.
py::list members(Mask mask) {
    py::list found(std::popcount(mask));
    for (int i = 0; mask; mask &= mask - 1)
        PyList_SET_ITEM(found.ptr(), i++, PyLong_FromLong(__builtin_ctzll(mask)));
    return found;
}

py::list earlier_neighbours(const std::vector<Mask>& rows) {
    require_small(rows.size());
    py::list neighbours;
    for (std::size_t x = 0; x < rows.size(); ++x)
        neighbours.append(members(rows[x] & below(int(x))));
    return neighbours;
}

py::object partition(const std::vector<Mask>& rows, int k, int lambda1, int lambda2, int n) {
    require_small(rows.size());
    const std::vector<Mask> masks = ddg_classes(rows, k, lambda1, lambda2, n);
    const std::size_t m = masks.size();
    if (!m) return py::none();
    const py::tuple classes(m), quotient(m);
    for (std::size_t c = 0; c < m; ++c) {
        const Mask row = rows[std::countr_zero(masks[c])], *others = masks.data();
        const py::tuple entries(m);
        for (std::size_t d = 0; d < m; ++d)
            PyTuple_SET_ITEM(entries.ptr(), d,
                             PyLong_FromLong(__builtin_popcountll(row & others[d])));
        classes[c] = py::tuple(members(masks[c]));
        quotient[c] = entries;
    }
    return py::make_tuple(classes, quotient);
}

const Binding binding([](py::module_& module) {
    module.def("earlier_neighbours", &earlier_neighbours);
    module.def("ddg_partition", &partition);
    module.def("relabelled", [](const std::vector<Mask>& rows, const std::vector<int>& order) {
        require_small(std::max(rows.size(), order.size()));
        return relabelled(rows, order);
    });
});

}  // namespace
}  // namespace ddgsat::graphs
