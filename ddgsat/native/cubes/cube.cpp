#include "cube.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <limits>

#if defined(__FAST_MATH__) || FLT_EVAL_METHOD != 0
#error "The error bounds need IEEE double arithmetic."
#endif

namespace ddgsat::cubes {

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double trace_bound = 0.5 / shift;

}  // namespace

Cube::Cube(const Case& given)
    : of(given), theta(std::sqrt(given.k - given.lambda1)), theta_share(theta / given.n) {
    for (int c = 0; c < of.m; ++c) {
        classes[c] = c;
        for (int d = 0; d < of.m; ++d) shares[c][d] = static_cast<double>(of.quotient[c][d]) / of.n;
    }
}

// A new row y with pivot² s adds (1 + |L⁻ᵀy|²)/s to the trace, and |L⁻ᵀy|² ≤ trace·|y|², where
// |y|² is at most a diagonal entry, which is below θ + 1.
double Cube::independent_above(double trace) const {
    return trace < trace_bound ? (1 + trace * (theta + 1)) / (trace_bound - trace) : infinity;
}

bool Cube::first_column(int c, Column& column) const {
    static constexpr double no_entries = 0;
    column.mask = 0;
    for (int side = 0; side < 2; ++side) {
        const double residual = theta + entry(side, c, c, 0) + shift;
        if (residual <= 0) return false;
        if (of.ranks[side] == 0 && residual >= independent_above(0)) return false;
        column.residual[side] = residual;
        column.row[side] = &no_entries;
    }
    return true;
}

// |L⁻ᵀy|² for the row y of vertex x, by back substitution.
double Cube::inverse_row_norm(int x, int side) const {
    std::array<double, max_vertices> rest;
    std::copy_n(pivots[x][side].row.data(), pivots[x][side].length, rest.data());
    double norm = 0;
    for (int y = x - 1; y >= 0; --y) {
        const Pivot& earlier = pivots[y][side];
        if (!earlier.in_basis) continue;
        const double solved = rest[earlier.length] * earlier.reciprocal;
        norm += solved * solved;
        for (int i = 0; i < earlier.length; ++i) rest[i] -= solved * earlier.row[i];
    }
    return norm;
}

void Cube::place(int x, const Column& column) {
    rows[x] = column.mask;
    for (int y = 0; y < x; ++y) rows[y] = (rows[y] & below(x)) | (column.mask >> y & 1) << x;
    for (int side = 0; side < 2; ++side) {
        Pivot& pivot = pivots[x][side];
        const Pivot* last = x ? &pivots[x - 1][side] : nullptr;
        const double residual = column.residual[side];
        pivot.length = last ? last->length + last->in_basis : 0;
        pivot.trace = last ? last->trace : 0;
        std::copy_n(column.row[side], padded(pivot.length), pivot.row.data());
        pivot.reciprocal = 1 / std::sqrt(residual);
        pivot.in_basis = residual >= independent_above(pivot.trace);
        if (pivot.in_basis) pivot.trace += (1 + inverse_row_norm(x, side)) / residual;
        const bool full = pivot.length + pivot.in_basis >= of.ranks[side];
        pivot.limit = full ? independent_above(pivot.trace) : infinity;
    }
}

// At full rank, two vertices x and y of a class with one column are one vector. Then
// G(x,y) = G(x,x), which says θ = ±A(x,y).
bool Cube::columns_are_distinct(int size) const {
    if (size == 0 || of.k - of.lambda1 <= 1) return false;
    for (int side = 0; side < 2; ++side) {
        const Pivot& last = pivots[size - 1][side];
        if (last.length + last.in_basis >= of.ranks[side]) return true;
    }
    return false;
}

}  // namespace ddgsat::cubes
