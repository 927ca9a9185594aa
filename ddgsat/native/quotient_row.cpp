// The ways to fill in one row of R, entry by entry, in integers.

#include <algorithm>

#include "quotient.hpp"

namespace ddgsat::quotient {
namespace {

// What the entries from some place onwards can add to the inner products with the known rows.
struct Tail {
    int least_total = 0, most_total = 0;
    PerClass<int> least{}, most{}, sum{}, squares{};
};

class RowSearch {
public:
    RowSearch(const Problem& problem, const Partial& partial, int index, std::size_t limit,
              std::vector<Row>& rows, std::int64_t& work)
        : problem_(problem), entries_(partial.entries), known_(partial.known), index_(index),
          limit_(limit), rows_(rows), work_(work), row_(partial.entries[index]) {
        for (int j = known_; j < problem.m; ++j)
            if (j != index) order_[length_++] = j;
        std::stable_sort(order_.begin(), order_.begin() + length_,
                         [&](int a, int b) { return entries_[a] > entries_[b]; });
        for (int place = 1; place < length_; ++place)
            tied_[place] = entries_[order_[place]] == entries_[order_[place - 1]];
    }

    void run(const GramBounds& bounds, int loops) {
        for (int place = length_; place--;) {
            const Range range = ranges_[place] = bounds.entry(index_, loops, order_[place]);
            if (range.empty()) return;
            Tail& tail = tails_[place] = tails_[place + 1];
            tail.least_total += range.low;
            tail.most_total += range.high;
            for (int a = 0; a < known_; ++a) {
                const int r = entries_[order_[place]][a];
                tail.least[a] += r * range.low;
                tail.most[a] += r * range.high;
                tail.sum[a] += r;
                tail.squares[a] += r * r;
            }
        }
        row_[index_] = loops;
        int total = problem_.k - loops;
        int squares = problem_.rho_squared + problem_.product - loops * loops;
        PerClass<int> products;
        for (int a = 0; a < known_; ++a) {
            total -= row_[a];
            squares -= row_[a] * row_[a];
            products[a] = problem_.product - loops * row_[a];
            for (int b = 0; b < known_; ++b) products[a] -= row_[b] * entries_[a][b];
        }
        extend(0, total, squares, products);
    }

private:
    // The entries from `place` onwards must have this sum, sum of squares and inner products.
    void extend(int place, int total, int squares, const PerClass<int>& products) {
        ++work_;
        const Tail& tail = tails_[place];
        if (total < tail.least_total || total > tail.most_total) return;
        if (squares < total || squares > total * problem_.n) return;
        const int count = length_ - place, spread = count * squares - total * total;
        if (spread < 0) return;
        bool fails = false;
        for (int a = 0; a < known_; ++a) {
            // Cauchy-Schwarz, for the two vectors less their means.
            const int covariance = count * products[a] - total * tail.sum[a];
            const int other = count * tail.squares[a] - tail.sum[a] * tail.sum[a];
            fails |= (products[a] < tail.least[a]) | (products[a] > tail.most[a]) |
                     (std::int64_t{covariance} * covariance > std::int64_t{spread} * other);
        }
        if (fails) return;
        if (count == 0) return rows_.push_back(row_);

        const int j = order_[place];
        int high = ranges_[place].high;
        if (place && tied_[place]) high = std::min<int>(high, row_[order_[place - 1]]);
        for (int r = ranges_[place].low; r <= high && rows_.size() < limit_; ++r) {
            PerClass<int> rest;
            for (int a = 0; a < known_; ++a) rest[a] = products[a] - r * entries_[j][a];
            row_[j] = r;
            extend(place + 1, total - r, squares - r * r, rest);
        }
    }

    const Problem& problem_;
    const PerClass<Row>& entries_;
    const int known_, index_;
    const std::size_t limit_;
    std::vector<Row>& rows_;
    std::int64_t& work_;
    Row row_;
    int length_ = 0;
    PerClass<int> order_;  // the unknown columns, with equal ones side by side
    PerClass<bool> tied_;  // whether a column equals the one before it
    PerClass<Range> ranges_;
    PerClass<Tail> tails_;
};

}  // namespace

void list_rows(const Problem& problem, const Partial& partial, const GramBounds& bounds, int i,
               std::size_t limit, std::vector<Row>& rows, std::int64_t& work) {
    RowSearch search(problem, partial, i, limit, rows, work);
    const auto [low, high] = bounds.diagonal(i);
    for (int loops = low; loops <= high && rows.size() < limit; loops += problem.n % 2 + 1)
        search.run(bounds, loops);
}

}  // namespace ddgsat::quotient
