// Parity conditions for classes of two vertices.
//
// Where R(i,j) = 1, the block between classes i and j is I or J − I: a sign, + or −. With 0 for
// the other blocks, these make a symmetric matrix W with W² = θ²I. So two rows of W disagree in
// exactly half of the places where both have a sign. Modulo 2, that is a linear equation in the
// signs. Eliminating those between unplaced classes leaves conditions on columns, often long before
// the Gram matrices see anything. The cost is one Gaussian elimination a class.

#pragma once

#include "cube.hpp"

namespace ddgsat::cubes {

// A column has an odd or an even number of the vertices in `mask`.
struct Parity {
    Mask mask = 0;
    bool odd = false;

    bool operator==(const Parity&) const = default;
};

// For each unplaced class, the conditions on its columns. The cube has `size` vertices in whole
// classes. An empty mask with `odd` says that there is no column.
std::vector<std::vector<Parity>> sign_conditions(const Cube& cube, int size);

}  // namespace ddgsat::cubes
