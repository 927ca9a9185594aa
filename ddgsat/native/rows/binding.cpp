// Python's view of the row step.

#include <stdexcept>
#include <utility>

#include "../module.hpp"
#include "rows.hpp"

namespace ddgsat::rows {
namespace {

namespace py = pybind11;

using Matrix = std::vector<std::vector<int>>;
using Plain = std::pair<Set, std::vector<Set>>;  // the open vertices, and the rows

constexpr std::int64_t work_of_batch = 200'000;

Case checked_case(int n, int lambda1, int lambda2, const Matrix& quotient, bool use_twins) {
    const int m = static_cast<int>(quotient.size());
    if (m < 2 || n < 2 || n > max_vertices / m)
        throw std::invalid_argument("m or n is out of range");
    Case problem{m, n, lambda1, lambda2, {}, use_twins, {}};
    for (int i = 0; i < m; ++i)
        for (int j = 0; j < m; ++j) problem.quotient[i][j] = quotient[i].at(j);
    problem.find_swappable();
    return problem;
}

Partial checked_partial(const Case& problem, const Plain& plain) {
    const Set outside = ~Set{0} << (problem.v() - 1) << 1;
    if (!plain.first || plain.first & outside) throw std::invalid_argument("no such open vertices");
    Partial partial{plain.first, {}};
    for (int x = 0; x < problem.v(); ++x) partial.rows[x] = plain.second.at(x);
    return partial;
}

class RowStep {
public:
    RowStep(int n, int lambda1, int lambda2, const Matrix& quotient, const Plain& partial,
            bool use_twins, std::int64_t patience)
        : problem_(checked_case(n, lambda1, lambda2, quotient, use_twins)),
          children_(problem_, checked_partial(problem_, partial), work_),
          finisher_(problem_, patience) {}

    std::vector<Plain> batch() {
        std::vector<Partial> found;
        for (const std::int64_t limit = work_ + work_of_batch; work_ < limit && !done;) {
            const auto child = children_.next(work_);
            if ((done = !child)) break;
            ++rows;
            finisher_.append(*child, work_, found);
        }
        std::vector<Plain> plain;
        for (const auto& [open, rows] : found)
            plain.push_back({open, {rows.begin(), rows.begin() + problem_.v()}});
        return plain;
    }

    bool done = false;
    std::int64_t rows = 0;

private:
    std::int64_t work_ = 0;
    Case problem_;
    Children children_;
    Finisher finisher_;
};

const Binding binding([](py::module_& module) {
    using Released = py::call_guard<py::gil_scoped_release>;
    py::class_<RowStep>(module, "RowStep")
        .def(py::init([](int n, int lambda1, int lambda2, const Matrix& quotient,
                         const Plain& partial, bool use_twins, std::int64_t patience) {
            py::gil_scoped_release released;
            return std::make_unique<RowStep>(n, lambda1, lambda2, quotient, partial, use_twins,
                                             patience);
        }))
        .def("batch", &RowStep::batch, Released())
        .def_readonly("done", &RowStep::done)
        .def_readonly("rows", &RowStep::rows);
});

}  // namespace
}  // namespace ddgsat::rows
