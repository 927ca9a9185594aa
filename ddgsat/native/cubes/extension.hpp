// Extend a cube by the rest of one class, exact-cover style.
//
// Each placed vertex needs a known number of neighbours and of non-neighbours among the vertices
// to come. We take the need that the fewest columns can serve, and try a column that serves it.
// Once that branch is done, every extension with that column is known up to symmetry, so its
// whole orbit is struck from the list.

#pragma once

#include <limits>

#include "look_ahead.hpp"
#include "orbits.hpp"

namespace ddgsat::cubes {

// A part of the tree of choices, in which the choices at each level are numbered from 0. It
// starts at `path`, keeps the first `fixed` choices of that, and stops before choice `end` at the
// next level.
struct Part {
    int fixed = 0;
    int end = std::numeric_limits<int>::max();
    std::vector<int> path;
};

struct Extension {
    std::vector<Mask> rows;
    // It stands for the product of these fractions of extensions with labelled new vertices.
    std::vector<std::pair<std::uint64_t, int>> weight;
};

struct Effort {
    std::uint64_t budget;  // work after which the rest is handed back in parts
    std::uint64_t probe;   // work spent on showing that an extension leads to no graph
    bool weigh;
};

class Extender {
   public:
    Extender(Cube& given, Lists& given_lists) : cube(given), lists(given_lists) {}

    // The class in progress is cube.classes[size / n]; `columns` are all of its columns. `group`
    // must keep that class.
    void run(int size, std::span<const Column> columns, const Group& group, const Part& part,
             Effort effort);

    std::vector<Extension> extensions;  // those that pass the look-ahead
    std::vector<Part> rest;
    std::uint64_t tried = 0;  // extensions before the look-ahead

   private:
    struct Level {
        ColumnList list;
        std::optional<Orbits> orbits;
        int choice = 0;
    };

    // What each placed vertex still needs from the class in progress.
    struct Needs {
        int size, to_come;
        std::array<int, max_vertices> ones;
    };

    struct Service {
        int vertex, adjacent, columns;  // `columns` is 0 if some need cannot be met
    };

    Needs needs(int size, int c) const;
    Service scarcest(const Needs& needs, const std::array<int, max_vertices>& met,
                     int columns) const;
    void open(int size, std::span<const Column> columns);
    void choose(int size, const Group& group);
    void take(int size, const Needs& needs, const Column& column);
    void start_budget();
    void hand_back(int size, int last_choice);
    void finish(int size);
    bool survives(int size);
    bool probe(int size);
    Extension record(int size) const;

    Cube& cube;
    Lists& lists;
    LookAhead look_ahead{cube, lists};
    std::array<Level, max_vertices + 1> levels;
    int start = 0;
    Part part;
    Effort effort{};
    bool resuming = true, probing = false;
    bool stop = false;  // the budget of the run or of the probe is spent, or the probe has a graph
    std::uint64_t deadline = 0;
    int dead_from = max_vertices + 1;  // the cube's prefix of this size has been refuted
    int top_bound = 0;                 // no choice at the part's first free level reaches this
};

}  // namespace ddgsat::cubes
