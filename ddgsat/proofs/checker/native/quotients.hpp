// A step of the first link: add rows to a quotient matrix of a given trace in every way (Lemma 11).

#pragma once

#include <array>
#include <numeric>

#include "frame.hpp"

namespace replay {

class Quotients {
   public:
    static constexpr int open = 255;

    // `diagonals` are the values that R(i,i) can have, rising.
    Quotients(const Parameters& p, const Spectrum& spectrum, int trace, Bytes diagonals, Step& step)
        : p(p),
          trace(trace),
          diagonals(diagonals),
          step(step),
          frames{{spectrum, 0}, {spectrum, 1}} {
        for (int side : {0, 1})
            for (int equal : {0, 1})
                for (int value = 0; value <= p.n; ++value)
                    gram[side][equal][value] = frames[side].entry(equal, true, value, p.k);
    }

    void run(const Bytes& node) {
        if (!load(node)) return;
        goal = std::min(p.m, size + step.added);
        require(settles(), "a step must add a row");
    }

   protected:
    // False if no solution has the node's rows.
    bool load(const Bytes& node) {
        require(int(node.size()) == p.m * p.m, "a node has the wrong size");
        for (int x = 0; x < p.m; ++x) {
            if (node[x * p.m + x] == open) continue;
            Row row{};
            std::copy_n(&node[x * p.m], p.m, row.begin());
            for (const int entry : row) require(entry <= p.n, "a node has a row that is not whole");
            if (!place(x, row)) return false;
        }
        return true;
    }

    using Row = std::array<unsigned char, most_classes>;

    // What the known rows say of an open one: its lengths on the axes, and its diagonal's range.
    struct Open {
        Integer lengths[2];
        int least, most;
    };

    // Over the open places from some place on: the entries of a known row and their squares, and
    // the least and the most that they can add to the inner product with the new row.
    struct Tail {
        int sum, squares, least, most;
    };

    const Parameters p;
    const int trace, norm = p.k * p.k - p.lambda2 * (p.v - p.n);  // of a row, squared
    const Bytes diagonals;
    Step& step;
    Frame frames[2];
    Integer gram[2][2][most_classes + 1];
    int size = 0, goal = 0, index[most_classes];  // the known rows, in order
    Row rows[most_classes];
    Open opens[most_classes + 1][most_classes] = {};  // after so many rows

    // What is left while the candidates for one row are listed.
    Row candidate{};
    std::vector<int> places;
    Mask allowed[most_classes];
    Tail tails[most_classes + 1][most_classes];

    bool is_known(int x) const { return std::count(index, index + size, x); }

    // Whether the known rows read more at x than at y, lexicographically.
    bool precedes(int x, int y) const {
        for (int j = 0; j < size; ++j)
            if (rows[j][x] != rows[j][y]) return rows[j][x] > rows[j][y];
        return false;
    }

    bool are_twins(int x, int y) const { return !precedes(x, y) && !precedes(y, x); }

    // What the open rows must still add to the trace.
    int trace_owed() const {
        int owed = trace;
        for (int j = 0; j < size; ++j) owed -= rows[j][index[j]];
        return owed;
    }

    // Whether `count` numbers from 0 to n could have this sum and this sum of squares.
    bool can_fill(int count, int sum, int squares) const {
        if (sum < 0 || sum > count * p.n) return false;
        const int mean = count ? sum / count : 0, part = sum % p.n;
        return squares >= (2 * mean + 1) * sum - count * mean * (mean + 1) &&
               squares <= (sum - part) * p.n + part * part;
    }

    // Whether a row has the right sum, length, and inner product with each of the first rows.
    bool meets_equations(const Row& row, int first_rows) const {
        const auto times = [&](const Row& other) {
            return std::inner_product(row.begin(), row.begin() + p.m, other.begin(), 0);
        };
        const auto fits = [&](const Row& known) { return times(known) == p.lambda2 * p.n; };
        return std::accumulate(row.begin(), row.begin() + p.m, 0) == p.k && times(row) == norm &&
               std::all_of(rows, rows + first_rows, fits);
    }

    // Make x, with R(x,x) = `loops`, the next index of the frames.
    bool enter(int x, int loops) {
        step.spend(30 + 2 * (p.m - size));
        for (int side : {0, 1}) {
            const auto row = [&](int j) {
                return gram[side][j == size][j < size ? rows[j][x] : loops];
            };
            if (!frames[side].place(size, row)) return false;
        }
        return true;
    }

    // The Gram test of an open index that has `entry(j)` at the known ones. The test takes its
    // entries at the index just entered and on the diagonal, and updates its lengths on the axes.
    auto gram_test(auto entry) const {
        const auto of_zero = [&](int side) {
            const auto row = [&](int j) { return gram[side][0][j < size ? entry(j) : 0]; };
            return frames[side].coordinate(size, row);
        };
        const Direction &plus = frames[0].directions[size], &minus = frames[1].directions[size];
        const Integer up = of_zero(0), rise = plus.weights[size];
        const Integer down = of_zero(1), fall = minus.weights[size];
        return [=, this, &plus, &minus](int value, int loops, Integer* lengths) {
            return plus.admits(up + value * rise, lengths[0], gram[0][1][loops]) &&
                   minus.admits(down - value * fall, lengths[1], gram[1][1][loops]);
        };
    }

    // Those values from `low` to `high` that row y can have at the index just entered.
    Mask values(int y, int low, int high) {
        int sum = p.k, squares = norm;
        for (int j = 0; j < size; ++j) sum -= rows[j][y], squares -= rows[j][y] * rows[j][y];
        const auto passes = gram_test([&](int j) { return rows[j][y]; });
        Mask found = 0;
        for (int value = low; value <= high; ++value)
            for (const int loops : diagonals) {
                Open next = opens[size][y];
                if (!passes(value, loops, next.lengths)) continue;
                const int rest = squares - value * value - loops * loops;
                if (!can_fill(p.m - size - 2, sum - value - loops, rest)) continue;
                next.least = found & bit(value) ? opens[size + 1][y].least : loops,
                next.most = loops;
                opens[size + 1][y] = next, found |= bit(value);
            }
        return found;
    }

    // Add a whole row. False, with nothing added, if no solution has it.
    bool place(int x, const Row& row) {
        if (!enter(x, row[x])) return false;
        int least = row[x], most = row[x];
        for (int j = 0; j < size; ++j) least += rows[j][index[j]], most += rows[j][index[j]];
        for (int y = 0; y < p.m; ++y) {
            if (y == x || is_known(y)) continue;
            if (!values(y, row[y], row[y])) return false;
            least += opens[size + 1][y].least, most += opens[size + 1][y].most;
        }
        if (trace < least || trace > most) return false;
        index[size] = x, rows[size++] = row;
        return true;
    }

    Bytes matrix() const {
        Bytes all(p.m * p.m, open);
        for (int j = 0; j < size; ++j)
            for (int y = 0; y < p.m; ++y)
                all[index[j] * p.m + y] = all[y * p.m + index[j]] = rows[j][y];
        return all;
    }

    // True if each solution that has the known rows is isomorphic to one that extends a survivor.
    bool settles() {
        if (size == p.m) return false;
        std::vector<int> order;
        for (int y = 0; y < p.m; ++y)
            if (!is_known(y)) order.push_back(y);
        std::stable_sort(order.begin(), order.end(), [&](int x, int y) { return precedes(x, y); });
        // Branch on the row with the fewest candidates. A low limit finds it without long lists.
        int x = -1;
        std::vector<Row> fewest, found;
        for (std::size_t limit = 2; x < 0; limit *= 8) {
            require(limit <= 1 << 19, "a row has too many candidates");
            for (std::size_t i = 0; i < order.size() && (x < 0 || limit > 1); ++i) {
                if (step.out_of_work()) return false;
                if (i && !precedes(order[i - 1], order[i])) continue;
                if (list(order[i], order, limit, found))
                    x = order[i], limit = found.size(), fewest.swap(found);
            }
        }
        for (const Row& row : fewest) {
            if (!place(x, row)) continue;
            bool settled = true;
            if (size == goal)
                step.keep_unless([&] { return settles(); }, [&] { return matrix(); });
            else
                settled = settles();
            --size;
            if (!settled) return false;
        }
        return true;
    }

    // The candidates for row x, up to swaps of equal columns. False if there are `limit` or more.
    bool list(int x, const std::vector<int>& order, std::size_t limit, std::vector<Row>& found) {
        found.clear();
        places = order;
        std::erase(places, x);
        for (const int loops : diagonals) {
            if (size && (loops < opens[size][x].least || loops > opens[size][x].most)) continue;
            bool possible = enter(x, loops);
            std::fill_n(tails[places.size()], size, Tail{});
            for (int i = int(places.size()) - 1; i >= 0 && possible; --i) {
                allowed[i] = values(places[i], 0, p.n), possible = allowed[i] != 0;
                for (int j = 0; j < size && possible; ++j) {
                    const int e = rows[j][places[i]], top = highest(allowed[i]);
                    const Tail& t = tails[i + 1][j];
                    tails[i][j] = {t.sum + e, t.squares + e * e, t.least + e * first(allowed[i]),
                                   t.most + e * top};
                }
            }
            if (!possible) continue;
            candidate[x] = loops;
            for (int j = 0; j < size; ++j) candidate[index[j]] = rows[j][x];
            int sum = p.k, squares = norm, products[most_classes];
            std::fill_n(products, size, p.lambda2 * p.n);
            for (int y = 0; y < p.m; ++y) {
                if (y != x && !is_known(y)) continue;
                sum -= candidate[y], squares -= candidate[y] * candidate[y];
                for (int j = 0; j < size; ++j) products[j] -= candidate[y] * rows[j][y];
            }
            if (!fill(0, sum, squares, products, limit, found)) return false;
        }
        return true;
    }

    // Fill the places from i on, which owe this sum, sum of squares and inner products.
    bool fill(int i, int sum, int squares, const int* products, std::size_t limit,
              std::vector<Row>& found) {
        step.spend(1);
        const Integer left = places.size() - i;
        if (!can_fill(left, sum, squares)) return true;
        for (int j = 0; j < size; ++j) {
            const Tail& t = tails[i][j];
            if (products[j] < t.least || products[j] > t.most) return true;
            const Integer centred = left * products[j] - sum * t.sum;
            if (centred * centred >
                (left * squares - sum * sum) * (left * t.squares - t.sum * t.sum))
                return true;
        }
        if (!left) return found.push_back(candidate), found.size() < limit;
        const int y = places[i];
        const int top = i && !precedes(places[i - 1], y) ? candidate[places[i - 1]] : p.n;
        for (int value = top; value >= 0; --value) {
            if (!(allowed[i] & bit(value))) continue;
            candidate[y] = value;
            int next[most_classes];
            for (int j = 0; j < size; ++j) next[j] = products[j] - value * rows[j][y];
            if (!fill(i + 1, sum - value, squares - value * value, next, limit, found))
                return false;
        }
        return true;
    }
};

}  // namespace replay
