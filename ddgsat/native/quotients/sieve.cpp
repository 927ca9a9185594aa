// Finish a partial matrix from whole lists of the candidates for its rows.
//
// Listing a row costs hundreds of times as much as an inner product. So instead of listing the rows
// again below each choice, we strike from the lists those that do not fit it. The shortest list
// goes next.

#include <algorithm>
#include <memory>
#include <span>

#ifdef __SSE4_2__
#include <nmmintrin.h>
#endif

#include "quotient.hpp"

namespace ddgsat::quotient {
namespace {

constexpr int products_per_work = 32, products_per_completion = 20'000;
constexpr int failures_allowed = 3;  // more than the successes

// Entries past the first m are 0.
int inner_product(const Row& x, const Row& y, int m) {
#ifdef __SSE4_2__
    const auto load = [](const Row& row, int i) {
        return _mm_loadu_si128(reinterpret_cast<const __m128i*>(row.data() + i));
    };
    __m128i sums = _mm_maddubs_epi16(load(x, 0), load(y, 0));
    for (int i = 16; i < m; i += 16)
        sums = _mm_add_epi16(sums, _mm_maddubs_epi16(load(x, i), load(y, i)));
    sums = _mm_add_epi16(sums, _mm_srli_si128(sums, 8));
    return int(std::uint64_t(_mm_cvtsi128_si64(sums)) * 0x0001000100010001 >> 48);
#else
    int sum = 0;
    for (int i = 0; i < m; ++i) sum += x[i] * y[i];
    return sum;
#endif
}

class Sieve {
   public:
    Sieve(const Problem& given, const Partial& start, int first, std::vector<Candidates> lists,
          std::vector<Partial>& results)
        : problem(given), index(first), others(std::move(lists)), matrix(start), found(results) {
        std::erase_if(others, [&](const Candidates& other) { return other.index == index; });
        std::ranges::stable_sort(others, {}, [](auto& other) { return other.rows.size(); });
        std::size_t total = 0;
        for (const auto& [other, rows] : others) {
            auto& by_entry = agreeing.emplace_back(problem.n + 1);
            for (const Row& row : rows) by_entry[row[index]].push_back(&row);
            total += rows.size();
        }
        pool.reset(new const Row*[total * others.size() + 1]);
    }

    // Append the completions in which the first row is `row`. False, with none appended, if that
    // takes more than `limit` inner products.
    bool complete(const Row& row, std::int64_t limit) {
        deadline = products + limit;
        Lists lists;
        for (std::size_t i = 0; i < others.size(); ++i) {
            auto& rows = agreeing[i][row[others[i].index]];
            lists[i] = {others[i].index, rows.data(), rows.data() + rows.size()};
        }
        const std::size_t before = found.size();
        if (take(index, row, {lists.data(), others.size()}, pool.get())) return true;
        found.resize(before);
        return false;
    }

    std::int64_t products = 0;

   private:
    struct List {
        int index;
        const Row **first, **last;
    };
    using Lists = PerClass<List>;

    bool take(int i, const Row& row, std::span<const List> lists, const Row** free) {
        if (products > deadline) return false;
        Lists shorter;
        const int m = problem.m, product = problem.product;
        for (int count = 0; const auto& [other, first, last] : lists) {
            const Row** const start = free;
            for (const Row* candidate : std::span(first, last)) {
                *free = candidate;
                free += ((*candidate)[i] == row[other]) &
                        (inner_product(row, *candidate, m) == product);
            }
            products += 4 + (last - first);
            if (free == start) return true;
            int place = count++;
            for (; place && shorter[place - 1].last - shorter[place - 1].first > free - start;
                 --place)
                shorter[place] = shorter[place - 1];
            shorter[place] = {other, start, free};
        }
        matrix.entries[i] = row;
        if (lists.empty()) {
            products += products_per_completion;
            if (is_quotient(problem, matrix)) found.push_back({m, matrix.entries});
            return true;
        }
        for (const Row* chosen : std::span(shorter[0].first, shorter[0].last))
            if (!take(shorter[0].index, *chosen, {&shorter[1], lists.size() - 1}, free))
                return false;
        return true;
    }

    const Problem& problem;
    const int index;
    std::vector<Candidates> others;
    std::vector<std::vector<std::vector<const Row*>>> agreeing;  // by list, and entry at `index`
    Partial matrix;
    std::vector<Partial>& found;
    std::unique_ptr<const Row*[]> pool;
    std::int64_t deadline = 0;
};

}  // namespace

void complete_by_lists(const Problem& problem, const Partial& partial, Candidates& candidates,
                       std::vector<Candidates> all, std::int64_t work_per_candidate,
                       std::int64_t budget, std::int64_t& work, std::vector<Partial>& found) {
    Sieve sieve(problem, partial, candidates.index, std::move(all), found);
    std::vector<Row> left;
    for (int credit = failures_allowed; const Row& row : candidates.rows) {
        const std::int64_t limit = std::min(work_per_candidate * products_per_work,
                                            budget * products_per_work - sieve.products);
        const bool done = credit > 0 && limit > 0 && sieve.complete(row, limit);
        credit += done ? 1 : -1;
        if (!done) left.push_back(row);
    }
    candidates.rows = std::move(left);
    work += sieve.products / products_per_work;
}

}  // namespace ddgsat::quotient
