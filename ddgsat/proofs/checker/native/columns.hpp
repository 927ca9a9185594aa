// A cube, which is a subgraph with a class for each vertex, and its columns: the ways for one more
// vertex of a class to meet it that keep to the degrees of R and to the Gram condition.

#pragma once

#include "frame.hpp"

namespace replay {

struct Column {
    Mask meets;
    Integer lengths[2];  // on the axes of each frame
    bool struck;         // every solution with such a vertex has been dealt with (Lemma 10)
};

constexpr std::size_t most_columns = 1 << 20, most_columns_in_all = 1 << 22;

class Cube {
   public:
    Cube(const Parameters& p, const Spectrum& spectrum, const Bytes& quotient, Step& step)
        : p(p), step(step), frames{{spectrum, 0}, {spectrum, 1}} {
        require(int(quotient.size()) == p.m * p.m, "a quotient matrix has the wrong size");
        for (int a = 0; a < p.m; ++a)
            for (int b = 0; b < p.m; ++b) {
                r[a][b] = quotient[a * p.m + b];
                for (int side : {0, 1}) {
                    for (int meets : {0, 1})
                        gram[side][a][b][meets] = frames[side].entry(false, a == b, meets, r[a][b]);
                    if (a == b) diagonal[side][a] = frames[side].entry(true, true, 0, r[a][a]);
                }
            }
    }

    int size = 0, class_of[most_vertices];
    Mask rows[most_vertices];

    int to_come(int c) const { return p.n - count(members[c]); }

    int degree(int c) const { return r[c][c]; }

    // The neighbours that x has among the vertices of class c that are to come.
    int need(int x, int c) const { return r[class_of[x]][c] - count(rows[x] & members[c]); }

    // Add a vertex. False if no solution has the cube then.
    bool place(int c, Mask meets) {
        const int x = size++;
        class_of[x] = c, rows[x] = meets, members[c] |= bit(x);
        for (int y = 0; y < x; ++y) rows[y] |= (meets >> y & 1) << x;
        for (int b = 0; b < p.m; ++b) lists[size][b].known = false, lists[size][b].more_than = 0;
        step.spend(30);
        for (int side : {0, 1}) {
            const auto row = [&](int y) {
                return y == x ? diagonal[side][c] : gram[side][c][class_of[y]][meets >> y & 1];
            };
            if (!frames[side].place(x, row)) return false;
            tabulate(x, side);
        }
        return true;
    }

    void unplace() {
        const Mask kept = ~bit(--size);
        members[class_of[size]] &= kept;
        for (int y = 0; y < size; ++y) rows[y] &= kept;
    }

    // The adjacency matrix, with the classes on its diagonal.
    Bytes matrix() const {
        Bytes all;
        for (int x = 0; x < size; ++x)
            for (int y = 0; y < size; ++y) all.push_back(x == y ? class_of[x] : rows[x] >> y & 1);
        return all;
    }

    // The columns of class c if they have been listed, in lexicographic order.
    std::vector<Column>* listed(int c) {
        return lists[size][c].known ? &lists[size][c].columns : nullptr;
    }

    // List them, for a class that has vertices to come. False if there are over `most` on the way.
    bool list(int c, std::size_t most) { return list(size, c, most); }

   private:
    struct List {
        std::vector<Column> columns;
        bool known = false;
        std::size_t more_than = 0, longest = 0;
    };

    const Parameters p;
    Step& step;
    Frame frames[2];
    int r[most_classes][most_classes];
    Integer gram[2][most_classes][most_classes][2], diagonal[2][most_classes];
    Mask members[most_classes] = {};
    List lists[most_vertices + 1][most_classes];  // for the first so many vertices, and a class
    std::size_t held = 0;
    std::vector<Column> scratch;

    // For direction x, each four vertices before x, and each subset of those: its weight in each
    // frame. A column's coordinates are sums of these.
    Integer sums[most_vertices][most_vertices / 4][16][2];

    void tabulate(int x, int side) {
        const Integer* const weights = frames[side].directions[x].weights;
        for (int y = 0; y < x; y += 4) {
            auto& table = sums[x][y / 4];
            table[0][side] = 0;
            for (int i = 0; i < 4 && y + i < x; ++i)
                for (int subset = 0; subset < 1 << i; ++subset)
                    table[subset | 1 << i][side] = table[subset][side] + weights[y + i];
        }
    }

    bool list(int level, int c, std::size_t most) {
        List& own = lists[level][c];
        if (own.known) return true;
        if (own.more_than >= most || (level && !list(level - 1, c, most))) return false;
        own.columns.clear();
        if (level)
            lengthen(level - 1, c, own.columns);
        else
            own.columns.push_back({});
        const std::size_t length = own.columns.size();
        if (length > own.longest) held += length - own.longest, own.longest = length;
        require(held <= most_columns_in_all, "a cube has too many columns");
        if (length > most) own.more_than = most;
        return own.known = length <= most;
    }

    // From the columns of class c on the vertices before x, those that take in x too.
    void lengthen(int x, int c, std::vector<Column>& longer) {
        const int b = class_of[x];
        const Mask before = bit(x) - 1, mates = members[c] & (before | bit(x));
        Mask must_meet = 0, must_miss = 0;
        for (int y = b == c ? 0 : x; y <= x; ++y) {
            const int wanted = r[class_of[y]][c] - count(rows[y] & mates);
            must_meet |= Mask{wanted >= p.n - count(mates)} << y;
            must_miss |= Mask{wanted <= 0} << y;
        }
        // The vertices of class b after x, apart from the new one itself.
        const int later = p.n - count(members[b] & before) - 1 - (b == c);
        const Direction &plus = frames[0].directions[x], &minus = frames[1].directions[x];
        Integer of_none[2];
        for (int side : {0, 1}) {
            const auto row = [&](int y) { return gram[side][c][class_of[y]][0]; };
            of_none[side] = frames[side].coordinate(x, row);
        }
        step.spend(10 + lists[x][c].columns.size());
        if (scratch.size() < 2 * lists[x][c].columns.size())
            scratch.resize(2 * lists[x][c].columns.size());
        Column* next = scratch.data();
        const Integer own[2] = {diagonal[0][c], diagonal[1][c]};
        for (const Column& column : lists[x][c].columns) {
            if (column.struck || column.meets & must_miss) continue;
            if (~column.meets & must_meet & before) continue;
            const int wanted = r[c][b] - count(column.meets & members[b]);
            Integer up = of_none[0], down = of_none[1];
            for (int y = 0; y < x; y += 4) {
                const Integer* const sum = sums[x][y / 4][column.meets >> y & 15];
                up += sum[0], down -= sum[1];
            }
            const auto offer = [&](bool fits, Mask meets, Integer on_plus, Integer on_minus) {
                Integer lengths[2] = {column.lengths[0], column.lengths[1]};
                fits &= plus.admits(on_plus, lengths[0], own[0]);
                fits &= minus.admits(on_minus, lengths[1], own[1]);
                *next = {meets, {lengths[0], lengths[1]}, false};
                next += fits;
            };
            offer(!(must_meet & bit(x)) & (wanted <= later), column.meets, up, down);
            offer(!(must_miss & bit(x)) & (wanted > 0), column.meets | bit(x), up + plus.weights[x],
                  down - minus.weights[x]);
        }
        longer.assign(scratch.data(), next);
    }
};

}  // namespace replay
