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
//
// A new vertex's coordinate along a placed one is a row of L⁻¹ times its entries of G. That is a
// linear function of its neighbours, which we look up four bits at a time. So a column needs no
// row of L, only the square of the pivot that it would get.

#pragma once

#include "shape.hpp"
#include "squares.hpp"

namespace ddgsat::cubes {

constexpr double shift = 0x1p-35;         // δ
constexpr double lookup_error = 0x1p-36;  // times √trace, bounds the error of a column's residual

struct Case {
    int k, lambda1, lambda2, m, n;
    std::array<int, 2> ranks;  // f1 and f2
    Quotient quotient;
    bool oriented;  // whether n = 3 and every block has a given parity
    Parities odd;
};

using Types = std::uint32_t;  // a set of the types of eigenspaces.hpp

// One way for a new vertex to meet the placed ones.
struct Column {
    Mask mask;
    Pair residual;  // the square of the pivot that it would get
    Types types;    // those that a graph with it can have
};

// What one placed vertex asks of later columns, and the factorisations up to it.
struct Pivot {
    Pair tables[max_vertices / 4][16];  // the coordinate's part from each four earlier bits
    int table_count;
    Pair own;                    // its part from the bit for this vertex
    Pair by_class[max_classes];  // the weight of each placed class in it
    Pair kept;                   // 1 if the vertex is in the basis; if not, it only tests
    Pair lowest, highest;        // a residual outside these is refuted
    Pair trace;                  // of (LLᵀ)⁻¹
    Pair determinant;            // of LLᵀ
    LastVertex last;             // no side is set unless this vertex leaves room for just one more
    std::array<int, 2> rank;     // the size of each basis
    int members;                 // how many vertices are in either basis
};

// Vertices are placed class by class: x belongs to class classes[x / n].
struct Cube {
    explicit Cube(const Case& given);

    // The column of a vertex of class c while nothing is placed. False if it is impossible.
    bool first_column(int c, Column& column) const;

    // Give vertex x these earlier neighbours. Whatever stood at x and after it is forgotten.
    // False if that breaks the Gram condition.
    bool place(int x, Mask mask);

    // The coordinate along vertex x of a column of class c that meets no vertex.
    Pair offset(int x, int c) const;

    // Whether the first `size` vertices span one eigenspace.
    bool has_full_rank(int size) const;

    // Whether they do so in such a way that no column can serve twice.
    bool columns_are_distinct(int size) const {
        return of.k - of.lambda1 > 1 && has_full_rank(size);
    }

    // In an oriented case: the column of the next vertex of class c, after one with this column.
    Mask turned(Mask mask, int c, int size) const;

    // The first `size` vertices, with the classes in the order of `classes`.
    Shape shape(int size) const;

    const Case of;
    const Squares squares;
    std::array<int, max_classes> classes{};
    std::array<int, max_vertices + 1> position;  // x / n
    std::array<Mask, max_vertices> rows{};       // bits at or past the number placed mean nothing
    std::array<Pivot, max_vertices> pivots;

   private:
    Pair independent_above(Pair trace) const;
    bool ask_for_squares(int x, std::array<bool, 2> joins, Pair residual);
    void tabulate(int x, int members, const Pair* weights);

    double theta;
    std::array<double, max_classes + 2> scales;  // the power of n for vertices from t classes
    Pair unmet[max_classes][max_classes];        // G±(x,y) for two classes, where A(x,y) = 0
    // The vertices that are in either basis, and L on them: a row is 0 where a basis lacks it.
    std::array<int, max_vertices> member;
    Pair reciprocals[max_vertices];
    Pair by_row[max_vertices][max_vertices], by_column[max_vertices][max_vertices];
};

}  // namespace ddgsat::cubes
