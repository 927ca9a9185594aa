// A step of the second link: add vertices to a cube in every way, class by class.

#pragma once

#include "orbits.hpp"

namespace replay {

class Cubes {
   public:
    // The step adds only vertices of the classes in `scope`, and `spectrum` is that of A on those
    // classes (Lemma 19). The node has no other vertices.
    Cubes(const Parameters& p, const Spectrum& spectrum, const Bytes& quotient, const Bytes& scope,
          bool is_plain, Step& step)
        : p(p), scope(scope), is_plain(is_plain), step(step), cube(p, spectrum, quotient, step) {}

    // `automorphisms` has for each the images of the classes, and then those of the vertices.
    void run(const Bytes& node, const Bytes& automorphisms) {
        int size = 0;
        while (size < p.v && size * size != int(node.size())) ++size;
        require(size < p.v && automorphisms.size() % (p.m + size) == 0,
                "a cube has the wrong size");
        for (int x = 0; x < size; ++x) {
            const int c = node[x * size + x];
            require(c < p.m && cube.to_come(c), "a cube has a vertex that fits in no class");
            Mask meets = 0;
            for (int y = 0; y < x; ++y) meets |= Mask{node[x * size + y] != 0} << y;
            if (!cube.place(c, meets)) return;
        }
        Group group;
        for (auto g = automorphisms.begin(); g != automorphisms.end(); g += p.m + size) {
            group.push_back(identity());
            for (int c = 0; c < p.m; ++c) group.back()[c] = g[c];
            for (int x = 0; x < size; ++x)
                group.back()[most_classes + x] = most_classes + g[p.m + x];
        }
        goal = std::min(whole, size + step.added);
        require(settles(group), "a step must add a vertex");
    }

   private:
    const Parameters p;
    const Bytes scope;
    const bool is_plain;
    const int classes = int(scope.size()), whole = classes * p.n;
    Step& step;
    Cube cube;
    int goal = 0;
    int turn = 0;  // the place in `scope` of the class that last refuted a cube: it is tried first

    // True if each solution that has the cube is isomorphic to one that has a survivor.
    bool settles(const Group& group) {
        if (cube.size == whole) return !serves_pairs();
        const int c = next_class();
        if (c < 0) return true;
        std::vector<Column>& columns = *cube.listed(c);
        int left = 0, meeting[most_vertices] = {};
        const auto tally = [&](Mask meets, int change) {
            for (left += change; meets; meets &= meets - 1) meeting[first(meets)] += change;
        };
        for (const Column& column : columns) tally(column.meets, 1);
        const int to_come = cube.to_come(c);
        int needs[most_vertices];
        for (int x = 0; x < cube.size; ++x) needs[x] = cube.need(x, c);
        bool killer_serves = false;
        Mask asked = 0, answer = 0;
        for (auto column = columns.begin();;) {
            // Some vertex to come meets, or misses, each vertex that needs it to. Try the
            // columns that serve one small and scarce need, until some need has none left.
            const auto before = std::pair(asked, answer);
            Integer least = INT64_MAX;
            for (int x = 0; x < cube.size; ++x)
                for (int meets : {1, 0}) {
                    const int need = meets ? needs[x] : to_come - needs[x];
                    const Integer serving = meets ? meeting[x] : left - meeting[x];
                    if (need <= 0) continue;
                    if (!serving) return true;
                    if (serving * need >= least) continue;
                    least = serving * need, asked = bit(x), answer = Mask(meets) << x;
                }
            if (!left) return true;
            if (step.out_of_work()) return false;
            if (before != std::pair(asked, answer)) column = columns.begin();
            while (column->struck || (column->meets & asked) != answer) ++column;
            if (!settles_with(group, {c, column->meets})) return false;
            for (const Point point : strike(cube, group, c, *column, step))
                if (point.c == c) tally(point.meets, -1);
            const int killer = scope[turn];
            if (!killer_serves && killer != c && cube.to_come(killer) && cube.listed(killer))
                if (!(killer_serves = serves_vertices(killer))) return true;
        }
    }

    bool settles_with(const Group& group, Point vertex) {
        bool settled = true;
        if (cube.place(vertex.c, vertex.meets)) {
            const Group fixing = stabiliser(group, vertex, step);
            if (cube.size == goal)
                step.keep_unless([&] { return settles(fixing); }, [&] { return cube.matrix(); });
            else
                settled = settles(fixing);
        }
        cube.unplace();
        return settled;
    }

    // The class in progress, or else that with the fewest columns. −1 if the cube is refuted.
    int next_class() {
        if (cube.size && cube.to_come(cube.class_of[cube.size - 1])) {
            const int c = cube.class_of[cube.size - 1];
            require(cube.list(c, most_columns), "a cube has too many columns");
            return c;
        }
        for (std::size_t most = 1 << 11;; most *= 8) {
            require(most <= most_columns, "a cube has too many columns");
            for (int i = 0; i < classes; ++i) {
                const int place = (turn + i) % classes, c = scope[place];
                if (cube.to_come(c) && cube.list(c, most) && !serves_vertices(c))
                    return turn = place, -1;
            }
            int best = -1;
            for (const int c : scope)
                if (cube.to_come(c) && cube.listed(c))
                    if (best < 0 || cost(c) < cost(best)) best = c;
            if (best >= 0) return serves_pairs() ? best : -1;
        }
    }

    // Its number of columns. But a large class with only one can carry many regular graphs.
    std::size_t cost(int c) {
        const std::size_t columns = cube.listed(c)->size();
        const bool has_many_graphs = p.n >= 7 && 2 <= cube.degree(c) && cube.degree(c) <= p.n - 3;
        return columns == 1 && has_many_graphs && !is_plain ? most_columns : columns;
    }

    // Whether class c has a column to meet, and one to miss, each vertex that needs it.
    bool serves_vertices(int c) {
        Mask met = 0, missed = 0;
        for (const Column& column : *cube.listed(c)) met |= column.meets, missed |= ~column.meets;
        for (int x = 0; x < cube.size; ++x) {
            if (cube.need(x, c) > 0 && !(met & bit(x))) return false;
            if (cube.need(x, c) < cube.to_come(c) && !(missed & bit(x))) return false;
        }
        return true;
    }

    // Whether the columns can give each two vertices their common neighbours (Lemma 9).
    bool serves_pairs() {
        int low[most_vertices][most_vertices], high[most_vertices][most_vertices];
        int needs[most_vertices];
        for (int x = 0; x < cube.size; ++x)
            for (int y = 0; y < x; ++y) low[x][y] = high[x][y] = count(cube.rows[x] & cube.rows[y]);
        for (int c = 0; c < p.m; ++c) {
            const int left = cube.to_come(c);
            if (!left) continue;
            step.spend(cube.size * cube.size / 32);
            for (int x = 0; x < cube.size; ++x) needs[x] = cube.need(x, c);
            // Bit y of seen[x][i][j]: some column has i at x and j at y. A long list has them all.
            Mask seen[most_vertices][2][2] = {};
            const bool all = !cube.listed(c) || cube.listed(c)->size() > 300;
            if (!all)
                for (const Column& column : *cube.listed(c))
                    for (int x = 0; x < cube.size; ++x) {
                        seen[x][column.meets >> x & 1][1] |= column.meets;
                        seen[x][column.meets >> x & 1][0] |= ~column.meets;
                    }
            for (int x = 0; x < cube.size; ++x)
                for (int y = 0; y < x; ++y) {
                    const auto has = [&](int i, int j) { return all || seen[x][i][j] >> y & 1; };
                    const int a = needs[x], b = needs[y], over = a + b - left;
                    const int least = std::max({0, over, has(1, 0) ? 0 : a, has(0, 1) ? 0 : b});
                    const int most = std::min({a, b, has(1, 1) ? a : 0, has(0, 0) ? a : over});
                    if (least > most) return false;
                    low[x][y] += least, high[x][y] += most;
                }
        }
        for (int x = 0; x < cube.size; ++x)
            for (int y = 0; y < x; ++y) {
                const int common = cube.class_of[x] == cube.class_of[y] ? p.lambda1 : p.lambda2;
                if (common < low[x][y] || common > high[x][y]) return false;
            }
        return true;
    }
};

}  // namespace replay
