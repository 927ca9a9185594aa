// A sieve step of the first link: add one row in every way, and try to finish each such matrix from
// lists of the candidates for the other rows. Each further row only shortens those lists.

#pragma once

#include <cstring>
#include <map>

#include "halves.hpp"

namespace replay {

// Candidates in blocks. A block has one array for each column, so that its rows are tested at once.
struct List {
    static constexpr int block = 64;
    using Entries = std::array<unsigned char, block>;

    std::vector<Entries> arrays;
    int length = 0;
    bool is_whole = true;  // false if there was no room for it

    unsigned char& at(int m, int row, int column) {
        return arrays[row / block * m + column][row % block];
    }

    void append(int m, const std::vector<int>& columns, auto entry) {
        if (int(arrays.size()) == length / block * m) arrays.resize(arrays.size() + m);
        Entries* const last = &arrays[length / block * m];
        const int place = length++ % block;
        for (const int y : columns) last[y][place] = entry(y);
    }
};

class Sieve : Halves {
   public:
    using Halves::Halves;

    void run(const Bytes& node) {
        if (!load(node)) return;
        require(size < p.m, "a step must add a row");
        list_falling();
        start();
        std::vector<Row> fewest;
        int x = -1;
        for (const int y : columns)
            if (y == first(levels[top].twins[y]))
                if (auto found = choices(y); x < 0 || found.size() < fewest.size())
                    x = y, fewest.swap(found);
        room = std::min<Integer>(most_rows, rows_a_choice * fewest.size());
        // The first row must be free to be of the least kind, so the root makes no probe.
        int credit = top ? 3 : 0;
        for (const Row& row : fewest) {
            if (!place(x, row)) continue;
            const Bytes child = matrix();
            --size;
            const auto probe = [&] {
                const std::size_t before = step.survivors.size();
                const bool settled = credit > 0 && finishes(x, row);
                if (!settled) step.survivors.resize(before);
                return credit += settled ? 1 : -1, settled;
            };
            step.keep_unless(probe, [&] { return child; });
        }
    }

   private:
    static constexpr Integer most_rows = 1 << 21, rows_a_choice = 1000;  // in `arranged`

    // The state at some number of known rows.
    struct Level {
        std::vector<int> open;  // those whose lists were short come first
        Mask twins[most_classes], sifted;
        List lists[most_classes];
        int owed;                   // of the trace
        Hash pattern;               // of the row that is being tried
        std::vector<int> by_entry;  // its other open columns, as its entries fall
    };

    Level levels[most_classes + 1];
    int top = 0;  // the rows of the node
    Hash least_kind = 0;
    Mask loops[most_classes] = {};                 // the values that R(y,y) can have
    std::map<std::pair<int, int>, List> arranged;  // for a row, and its entry at the first choice
    Integer room = 0;

    void start() {
        Level& level = levels[top = size];
        level.open = columns, level.owed = trace_owed();
        for (int j = 0; j < size; ++j) {
            const Hash own = kind(index[j], rows[j]);
            least_kind = j ? std::min(least_kind, own) : own;
        }
        const auto range = [&](int y) { return size ? opens[size][y] : Open{{}, 0, p.n}; };
        int least = 0, most = 0;
        for (const int y : columns) least += range(y).least, most += range(y).most;
        for (const int y : columns) {
            for (const int value : diagonals)
                if (range(y).least <= value && value - range(y).least <= level.owed - least &&
                    range(y).most >= value && range(y).most - value <= most - level.owed)
                    loops[y] |= bit(value);
            level.twins[y] = 0;
            for (const int z : columns) level.twins[y] |= Mask{are_twins(y, z)} << z;
        }
    }

    // The same for rows with the same diagonal entry, and the same entries in any order (Lemma 16).
    Hash kind(int y, const Row& row) const {
        Hash sum = mixed(row[y] + 256);
        for (int z = 0; z < p.m; ++z) sum += mixed(row[z]);
        return sum;
    }

    // A number for a candidate for row y that swaps of twins do not change (Lemma 17).
    static Hash pattern(const Level& level, int y, auto entry) {
        Hash sum = 0;
        for (const int z : level.open)
            sum += mixed((z == y ? 255 : first(level.twins[z])) << 8 | entry(z));
        return sum;
    }

    // The candidates for row y in which its twins, apart from itself, have falling entries.
    std::vector<Row> choices(int y) {
        const Mask twins = levels[top].twins[y];
        std::vector<Row> found;
        for (Row row : falling[first(twins)]) {
            step.spend(count(twins));
            Mask tried = 0;
            // Bring each entry of the twins to the first place in turn. The others still fall.
            for (Mask rest = twins; rest; rest &= rest - 1) {
                std::swap(row[first(twins)], row[first(rest)]);
                Row own = row;
                std::swap(own[first(twins)], own[y]);
                if (loops[y] & ~tried & bit(own[y]) && kind(y, own) >= least_kind)
                    found.push_back(own);
                tried |= bit(own[y]);
            }
        }
        return found;
    }

    // All candidates for row y that agree with the first choice, in every order of the twins.
    List& first_list(int y) {
        const int x = index[top], entry = rows[top][y];
        const auto [found, is_new] = arranged.try_emplace({y, entry});
        List& list = found->second;
        if (!is_new) return list;
        const Mask* const twins = levels[top].twins;
        const Mask free = ~bit(x) & ~bit(y);
        for (Row row : choices(y)) {
            Mask rest = twins[x] & ~bit(y);
            while (rest && row[first(rest)] != entry) rest &= rest - 1;
            if (!rest) continue;
            std::swap(row[x], row[first(rest)]);
            const auto arrange = [&](const auto& self, Mask left) -> void {
                if (!left) {
                    if ((list.is_whole = --room >= 0))
                        list.append(p.m, columns, [&](int z) { return row[z]; });
                    return;
                }
                const int z = first(left);
                Mask tried = 0;
                for (Mask from = twins[z] & left; from && list.is_whole; from &= from - 1) {
                    if (tried & bit(row[first(from)])) continue;
                    tried |= bit(row[first(from)]);
                    std::swap(row[z], row[first(from)]);
                    self(self, left & ~bit(z));
                    std::swap(row[z], row[first(from)]);
                }
            };
            Mask movable = 0;
            for (const int z : columns) movable |= count(twins[z] & free) > 1 ? bit(z) & free : 0;
            arrange(arrange, movable);
            if (!list.is_whole) break;
        }
        return list;
    }

    // The candidates for row y that fit the first `known` rows.
    List& list(int known, int y) {
        Level &level = levels[known], &before = levels[known - 1];
        List& kept = level.lists[y];
        if (level.sifted & bit(y)) return kept;
        level.sifted |= bit(y), kept.length = 0;
        List& longer = known == top + 1 ? first_list(y) : list(known - 1, y);
        if (!(kept.is_whole = longer.is_whole)) return kept;
        const int x = index[known - 1];
        const Row& chosen = rows[known - 1];
        int wanted = p.lambda2 * p.n;
        for (int j = 0; j < known; ++j) wanted -= chosen[index[j]] * rows[j][y];
        for (int from = 0; from < longer.length; from += List::block) {
            const List::Entries* const block = &longer.arrays[from / List::block * p.m];
            // The inner products modulo 256: for each t ≥ 1, add the columns where `chosen` ≥ t.
            List::Entries sum{}, product{};
            auto z = before.by_entry.begin();
            for (int t = p.n; t > 0; --t) {
                for (; z != before.by_entry.end() && chosen[*z] == t; ++z)
                    for (int i = 0; i < List::block; ++i) sum[i] += block[*z][i];
                for (int i = 0; i < List::block; ++i) product[i] += sum[i];
            }
            for (int i = 0; i < List::block; ++i)
                sum[i] = (product[i] == (wanted & 255)) & (block[x][i] == chosen[y]);
            const auto end = sum.begin() + std::min(List::block, longer.length - from);
            for (auto fit = sum.begin(); (fit = next_one(fit, end)) != end; ++fit) {
                const auto entry = [&, i = fit - sum.begin()](int c) { return block[c][i]; };
                if (!(before.twins[x] & bit(y)) || pattern(before, y, entry) >= before.pattern)
                    kept.append(p.m, level.open, entry);
            }
        }
        step.spend(2 + longer.length / List::block + kept.length);
        return kept;
    }

    static unsigned char* next_one(unsigned char* from, unsigned char* end) {
        void* const found = std::memchr(from, 1, end - from);
        return found ? static_cast<unsigned char*>(found) : end;
    }

    // Keep each solution that has the known rows and this one. False if the work or room runs out.
    bool finishes(int x, const Row& row) {
        Level &level = levels[size], &next = levels[size + 1];
        step.spend(5);
        if (step.out_of_work()) return false;
        const int left = p.m - size - 1;
        next.owed = level.owed - row[x], next.sifted = 0;
        if (next.owed < left * diagonals.front() || next.owed > left * diagonals.back())
            return true;
        if (!meets_equations(row, size)) return true;
        level.pattern = pattern(level, x, [&](int z) { return row[z]; });
        next.open = level.open;
        std::erase(next.open, x);
        Mask having[most_classes + 1] = {};
        for (const int z : next.open) having[row[z]] |= bit(z);
        for (const int z : next.open) next.twins[z] = level.twins[z] & having[row[z]];
        level.by_entry.clear();
        for (int t = p.n; t > 0; --t)
            for (Mask rest = having[t]; rest; rest &= rest - 1)
                level.by_entry.push_back(first(rest));
        index[size] = x, rows[size++] = row;
        bool settled = true;
        if (left)
            settled = branches();
        else
            step.spend(1000), step.keep(matrix());
        return --size, settled;
    }

    // Branch on a row with a short list. The shorter that is, the fewer others are worth a look.
    bool branches() {
        Level& level = levels[size];
        Mask seen = 0;
        int looks = 0;
        for (auto y = level.open.begin(); y != level.open.end(); ++y) {
            if (seen & bit(*y)) continue;
            seen |= level.twins[*y];
            const List& own = list(size, *y);
            if (!own.is_whole) return false;
            const int shortest = level.lists[level.open[0]].length;
            const bool enough = 2 * ++looks >= std::min(own.length, shortest);
            if (own.length < shortest) std::rotate(level.open.begin(), y, y + 1);
            if (enough || (size == top + 1 && looks == 3)) break;
        }
        const int x = level.open[0];
        List& own = level.lists[x];
        Row row{};
        for (int j = 0; j < size; ++j) row[index[j]] = rows[j][x];
        for (int i = 0; i < own.length; ++i) {
            for (const int z : level.open) row[z] = own.at(p.m, i, z);
            const auto falls = [&](int z) {
                const Mask earlier = level.twins[z] & ~bit(x) & (bit(z) - 1);
                return z == x || !earlier || row[z] <= row[highest(earlier)];
            };
            if (std::ranges::all_of(level.open, falls) && !finishes(x, row)) return false;
        }
        return true;
    }
};

}  // namespace replay
