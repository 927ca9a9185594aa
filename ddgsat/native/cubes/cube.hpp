// A cube, and sound Cholesky factorisations of its two Gram matrices
//
//     G±(x,y) = θ·([x=y] − [c(x)=c(y)]/n) ± (A(x,y) − R(c(x),c(y))/n).
//
// In a DDG both are positive semidefinite, with ranks f1 and f2. We factorise G + δI in doubles,
// on a subset of the vertices that we call the basis, and prune only where one of two error
// bounds says that the exact matrix fails too. docs/gram-search.md proves both.
//
//  1. If G is semidefinite, the factorisation of any principal submatrix of G + δI meets only
//     positive pivots. So a pivot ≤ 0 refutes.
//  2. If that submatrix of G is also singular, its computed factor L has trace((LLᵀ)⁻¹) > 1/(2δ).
//     A vertex joins the basis only while the trace stays below that. So the size of the basis
//     is a lower bound on the exact rank.

#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace ddgsat::cubes {

using Mask = std::uint64_t;
constexpr int max_vertices = 64;
constexpr int max_classes = max_vertices / 2;
constexpr int lanes = 4;           // vectors are padded with zeros to a multiple of this
constexpr double shift = 0x1p-35;  // δ

constexpr Mask bit(int x) { return Mask{1} << x; }
constexpr Mask below(int x) { return x < max_vertices ? bit(x) - 1 : ~Mask{0}; }
constexpr int padded(int length) { return (length + lanes - 1) / lanes * lanes; }

struct Case {
    int k, lambda1, lambda2, m, n;
    std::array<int, 2> ranks;  // f1 and f2
    std::array<std::array<int, max_classes>, max_classes> quotient;
};

// One way for a new vertex to meet the placed ones, with its row of each factor.
struct Column {
    Mask mask;
    std::array<double, 2> residual;    // the square of the pivot that it would get
    std::array<const double*, 2> row;  // one entry a basis vertex
};

// What one placed vertex adds to one factorisation.
struct Pivot {
    alignas(32) std::array<double, max_vertices> row;
    int length;         // the size of the basis before this vertex
    bool in_basis;      // if not, it tests later columns but leaves them unchanged
    double reciprocal;  // of the pivot
    double trace;       // of (LLᵀ)⁻¹, with this vertex if it is in the basis
    double limit;       // a later column with this residual or more would exceed the rank
};

// Vertices are placed class by class: x belongs to class classes[x / n].
struct Cube {
    explicit Cube(const Case& given);

    // The column of a vertex of class c while nothing is placed. False if it is impossible.
    bool first_column(int c, Column& column) const;

    // Make `column` vertex x. Whatever stood at x and after it is forgotten.
    void place(int x, const Column& column);

    // G±(x,y) for two different vertices in classes c and d; side 0 is +.
    double entry(int side, int c, int d, int adjacent) const {
        const double centred = adjacent - shares[c][d];
        return (side ? -centred : centred) - (c == d ? theta_share : 0.0);
    }

    // Whether the first `size` vertices span one eigenspace, so that no column can serve twice.
    bool columns_are_distinct(int size) const;

    const Case of;
    std::array<int, max_classes> classes{};
    std::array<Mask, max_vertices> rows{};  // bits at or past the number placed mean nothing
    std::array<std::array<Pivot, 2>, max_vertices> pivots;

   private:
    double independent_above(double trace) const;
    double inverse_row_norm(int x, int side) const;

    double theta, theta_share;
    std::array<std::array<double, max_classes>, max_classes> shares;  // R/n
};

}  // namespace ddgsat::cubes
