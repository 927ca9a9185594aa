// A rank step of the first link: finish a quotient matrix by growing a principal submatrix, one
// index at a time (Lemma 18). Once that spans an eigenspace, hardly any column fits it.

#pragma once

#include "quotients.hpp"

namespace replay {

class Minors : Quotients {
   public:
    using Quotients::Quotients;

    // The survivors are all the solutions, up to swaps of twins.
    void run(const Bytes& node) {
        if (!load(node)) return;
        require(size < p.m, "a step must add a row");
        for (int y = 0; y < p.m; ++y) {
            if (is_known(y)) continue;
            const auto is_twin = [&](const std::vector<int>& set) { return are_twins(y, set[0]); };
            if (const auto set = std::ranges::find_if(twins, is_twin); set != twins.end())
                set->push_back(y);
            else
                lists[size][twins.size()] = first_columns(y), twins.push_back({y});
        }
        const auto too_long = []() -> Bytes {
            throw std::invalid_argument("a rank step takes more work than its probe allows");
        };
        step.keep_unless([&] { return finishes(trace_owed()); }, too_long);
    }

   private:
    // One more index: its entries at the placed ones in their order, and its own on the diagonal.
    struct Column {
        Row entries;
        int loops, sum, squares;  // the last two are what its other entries owe
        Integer lengths[2];
    };

    std::vector<std::vector<int>> twins;  // each set has the indices that are still to be placed
    int killer = 0;                       // the set that last had no column is tried first

    // For each number of placed indices and each set: its columns, with rising `loops`.
    std::vector<Column> lists[most_classes + 1][most_classes];

    std::vector<Column> first_columns(int y) const {
        const Open& known = opens[size][y];
        Column column{{}, 0, p.k, norm, {known.lengths[0], known.lengths[1]}};
        for (int j = 0; j < size; ++j) {
            const int entry = column.entries[j] = rows[j][y];
            column.sum -= entry, column.squares -= entry * entry;
        }
        std::vector<Column> all;
        for (const int loops : diagonals) {
            if (size && (loops < known.least || loops > known.most)) continue;
            all.push_back(column);
            all.back().loops = loops, all.back().sum -= loops, all.back().squares -= loops * loops;
        }
        return all;
    }

    // Keep each solution that has the placed submatrix. False if the work runs out.
    bool finishes(int owed) {
        if (size == p.m) {
            step.spend(1000);
            bool is_solution = !owed;
            for (int j = 0; j < size && is_solution; ++j) is_solution = meets_equations(rows[j], j);
            if (is_solution) step.keep(matrix());
            return true;
        }
        int best = -1, least = 0, most = 0;  // the last two bound the rest of the trace
        for (int set = 0; set < int(twins.size()); ++set) {
            if (twins[set].empty()) continue;
            const std::vector<Column>& own = lists[size][set];
            if (own.empty()) return true;
            least += own.front().loops * twins[set].size();
            most += own.back().loops * twins[set].size();
            if (best < 0 || own.size() < lists[size][best].size()) best = set;
        }
        if (owed < least || owed > most) return true;

        // A column that has been tried is struck, so that no later twin has it.
        const int x = twins[best].back();
        twins[best].pop_back();
        bool settled = true;
        for (auto& own = lists[size][best]; settled && !own.empty(); own.pop_back())
            if ((settled = !step.out_of_work()) && add(x, own.back())) {
                ++size;
                settled = finishes(owed - own.back().loops);
                --size;
            }
        twins[best].push_back(x);
        return settled;
    }

    // Place index x, and lengthen the lists by it. False if no solution has it there.
    bool add(int x, const Column& column) {
        for (int j = 0; j < size; ++j) rows[j][x] = rows[size][index[j]] = column.entries[j];
        rows[size][x] = column.loops, index[size] = x;
        if (!enter(x, column.loops)) return false;
        for (int i = 0, sets = int(twins.size()); i < sets; ++i) {
            const int set = (killer + i) % sets;
            if (!twins[set].empty() && !lengthen(lists[size][set], lists[size + 1][set]))
                return killer = set, false;
        }
        return true;
    }

    bool lengthen(const std::vector<Column>& shorter, std::vector<Column>& longer) {
        step.spend(2 * shorter.size());
        longer.clear();
        for (const Column& column : shorter) {
            const auto passes = gram_test([&](int j) { return column.entries[j]; });
            for (int value = 0; value <= p.n; ++value) {
                Integer lengths[2] = {column.lengths[0], column.lengths[1]};
                const int sum = column.sum - value, squares = column.squares - value * value;
                if (!passes(value, column.loops, lengths)) continue;
                if (!can_fill(p.m - size - 2, sum, squares)) continue;
                longer.push_back(
                    {column.entries, column.loops, sum, squares, {lengths[0], lengths[1]}});
                longer.back().entries[size] = value;
            }
        }
        require(longer.size() <= 1 << 14, "a rank step has too many columns");
        return !longer.empty();
    }
};

}  // namespace replay
