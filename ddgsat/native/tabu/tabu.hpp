// Tabu search for a DDG on which a group acts. It only proposes: the caller verifies each graph.

#pragma once

#include <cstdint>
#include <vector>

namespace ddgsat::tabu {

constexpr int max_vertices = 128;
constexpr int max_variables = 500;

// Class i is the vertices i·n, …, i·n + n − 1, and each generator keeps the classes.
struct Problem {
    int v, k, lambda1, lambda2, n;
    std::vector<std::vector<std::uint8_t>> generators;
};

struct Outcome {
    double error = 0;  // the least that was reached, as a mean over the pairs
    std::vector<std::uint8_t> matrix;  // the v² entries of a graph, if one was found
};

// Flip one orbit of pairs at a time, for about `work` multiplications.
// With more than `max_variables` such orbits, give up at once.
Outcome search(const Problem& problem, std::int64_t work, std::uint64_t seed);

}  // namespace ddgsat::tabu
