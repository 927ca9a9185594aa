#include <pybind11/stl.h>

#include <stdexcept>
#include <tuple>

#include "cliques.hpp"
#include "cube_search.hpp"
#include "labelling.hpp"
#include "../module.hpp"

namespace ddgsat::cubes {

namespace {

namespace py = pybind11;
using Integers = std::vector<int>;
using Rows = std::vector<Mask>;
using PartTuple = std::tuple<int, int, Integers>;
using Unlocked = py::call_guard<py::gil_scoped_release>;

void require(bool holds, const char* what) {
    if (!holds) throw std::invalid_argument(what);
}

std::unique_ptr<CubeSearch> make_search(const std::array<int, 6>& parameters,
                                        std::array<int, 2> ranks,
                                        const std::vector<Integers>& matrix, const Rows& rows) {
    const auto [v, k, lambda1, lambda2, m, n] = parameters;
    require(m >= 2 && n >= 2 && v == m * n && v <= max_vertices && lambda1 <= k, "bad parameters");
    require(int(rows.size()) < v && int(matrix.size()) == m, "the cube does not fit the case");
    Case given{k, lambda1, lambda2, m, n, ranks, {}};
    for (int c = 0; c < m; ++c) {
        require(int(matrix[c].size()) == m, "the quotient matrix is not square");
        std::ranges::copy(matrix[c], given.quotient[c].begin());
    }
    return std::make_unique<CubeSearch>(given, rows);
}

Group make_group(const std::vector<Integers>& generators) {
    Group group;
    for (const Integers& images : generators) {
        require(images.size() <= max_vertices, "a permutation is too long");
        Permutation& g = group.emplace_back(identity());
        std::ranges::copy(images, g.begin());
        require(std::ranges::is_permutation(g, identity()), "not a permutation");
    }
    return group;
}

std::optional<int> count_columns(CubeSearch& search, int c, std::size_t most) {
    const auto columns = search.columns(c, most);
    return columns ? std::optional(int(columns->size())) : std::nullopt;
}

Rows list_columns(CubeSearch& search, int c) {
    Rows masks;
    for (const Column& column : search.all_columns(c)) masks.push_back(column.mask);
    return masks;
}

auto extend(CubeSearch& search, int c, const std::vector<Integers>& generators,
            const PartTuple& part, std::uint64_t budget, std::uint64_t probe, bool weigh) {
    const auto& [fixed, end, path] = part;
    const auto extender =
        search.extend(c, make_group(generators), {fixed, end, path}, {budget, probe, weigh});
    std::vector<Rows> cubes;
    std::vector<decltype(Extension::weight)> weights;
    for (Extension& extension : extender->extensions) {
        cubes.push_back(std::move(extension.rows));
        if (weigh) weights.push_back(std::move(extension.weight));
    }
    std::vector<PartTuple> rest;
    for (const Part& left : extender->rest) rest.emplace_back(left.fixed, left.end, left.path);
    return std::tuple(std::move(cubes), std::move(weights), std::move(rest), extender->tried);
}

py::bytes fits(CubeSearch& search, const Integers& classes) {
    std::vector<std::uint8_t> table;
    {
        const py::gil_scoped_release unlocked;
        table = search.fits(classes);
    }
    return {reinterpret_cast<const char*>(table.data()), table.size()};
}

// Vertex x gets `first_class + x / n` as one more neighbour.
auto cube_graph(const Rows& rows, int n, int first_class) {
    require(rows.size() <= max_vertices && n > 0 && n < max_vertices, "bad cube");
    auto neighbours = earlier_neighbours(rows);
    for (int x = 0; x < int(rows.size()); ++x) neighbours[x].push_back(first_class + x / n);
    return std::pair(std::move(neighbours), invariant_cells(rows, n));
}

// Numbered from 1, as variables are.
auto exclusive_variables(std::string_view table, int size) {
    require(size >= 0 && table.size() == std::size_t(size) * size, "the table is not square");
    auto cliques = zero_cliques(table, size);
    for (Integers& clique : cliques)
        for (int& member : clique) ++member;
    return cliques;
}

const Binding binding([](py::module_& module) {
    py::class_<CubeSearch>(module, "CubeSearch")
        .def(py::init(&make_search))
        .def("use_signs", &CubeSearch::use_signs, Unlocked())
        .def("count_columns", &count_columns, Unlocked())
        .def("columns", &list_columns, Unlocked())
        .def("is_alive", &CubeSearch::is_alive, Unlocked())
        .def("extend", &extend, Unlocked())
        .def(
            "next_vertices",
            [](CubeSearch& search, const std::vector<Integers>& generators, Mask first,
               std::size_t most) {
                return search.next_vertices(make_group(generators), first, most);
            },
            Unlocked())
        .def("fits", &fits);
    module.def("cube_graph", &cube_graph);
    module.def("exclusive_variables", &exclusive_variables, Unlocked());
    module.def("relabelled", &relabelled);
});

}  // namespace

}  // namespace ddgsat::cubes
