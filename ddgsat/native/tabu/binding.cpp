// Python's view of the tabu search. The generators come as bytes, one after the other.

#include <algorithm>
#include <stdexcept>
#include <string>

#include "../module.hpp"
#include "tabu.hpp"

namespace ddgsat::tabu {
namespace {

namespace py = pybind11;

py::tuple tabu_search(int v, int k, int lambda1, int lambda2, int n, const std::string& images,
                      std::int64_t work, std::uint64_t seed) {
    const auto inside = [&](int x) { return 0 <= x && x < v; };
    if (v < 2 || v > max_vertices || n < 1 || !inside(k) || !inside(lambda1) || !inside(lambda2) ||
        images.size() % v || !std::ranges::all_of(images, inside))
        throw std::invalid_argument("not parameters and permutations on at most 128 vertices");
    Problem problem{v, k, lambda1, lambda2, n, {}};
    for (auto start = images.begin(); start != images.end(); start += v)
        problem.generators.emplace_back(start, start + v);
    Outcome outcome;
    {
        py::gil_scoped_release released;
        outcome = search(problem, work, seed);
    }
    const std::string matrix(outcome.matrix.begin(), outcome.matrix.end());
    return py::make_tuple(outcome.error, py::bytes(matrix));
}

const Binding binding([](py::module_& module) { module.def("tabu_search", tabu_search); });

}  // namespace
}  // namespace ddgsat::tabu
