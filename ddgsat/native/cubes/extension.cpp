#include "extension.hpp"

#include <algorithm>

namespace ddgsat::cubes {

namespace {

// Costs in the unit of Lists::work, which is one column filtered.
constexpr std::uint64_t cost_of_choice = 30, cost_of_record = 10000;

constexpr std::size_t probe_limit = 2000;  // a probe gives up on more columns than this

constexpr int nowhere = max_vertices + 1;

}  // namespace

Extender::Needs Extender::needs(int size, int c) const {
    const int n = cube.of.n, first = size - size % n;
    const Mask placed = below(size) & ~below(first);
    Needs result;
    result.size = size;
    result.to_come = first + n - size;
    for (int x = 0, position = 0; x < size; ++position) {
        const int degree = cube.of.quotient[cube.classes[position]][c];
        for (const int end = std::min(x + n, size); x < end; ++x)
            result.ones[x] = degree - std::popcount(cube.rows[x] & placed);
    }
    return result;
}

Extender::Service Extender::scarcest(const Needs& needs, const std::array<int, max_vertices>& met,
                                     int columns) const {
    const int most = cube.columns_are_distinct(needs.size) ? needs.to_come : 1;
    Service best{-1, 0, columns};
    for (int x = 0; x < needs.size; ++x) {
        const int ones = needs.ones[x], zeros = needs.to_come - ones, missed = columns - met[x];
        if (met[x] < std::min(ones, most) || missed < std::min(zeros, most)) return {x, 0, 0};
        if (ones && met[x] < best.columns) best = {x, 1, met[x]};
        if (zeros && missed < best.columns) best = {x, 0, missed};
    }
    return best;
}

void Extender::run(int size, std::span<const Column> columns, const Group& group,
                   const Part& given, Effort allowed) {
    start = size;
    part = given;
    effort = allowed;
    open(size, columns);
    choose(size, group);
}

// Start the list of the class in progress with those columns that exceed no need.
void Extender::open(int size, std::span<const Column> columns) {
    const Needs wanted = needs(size, cube.classes[size / cube.of.n]);
    Forced forced;
    for (int x = 0; x < size; ++x) {
        if (wanted.ones[x] == wanted.to_come) forced.ones |= bit(x);
        if (wanted.ones[x] == 0) forced.zeros |= bit(x);
    }
    levels[size].list.clear();
    for (const Column& column : columns)
        if (!(column.mask & forced.zeros) && !(~column.mask & forced.ones))
            levels[size].list.columns.push_back(column);
}

// Place `column` as the next vertex, and filter the list for the vertex after it.
void Extender::take(int size, const Needs& needs, const Column& column) {
    cube.place(size, column);
    lists.forget_from(size);
    lists.work += cost_of_choice;
    if (needs.to_come == 1) return;
    const int n = cube.of.n, c = cube.classes[size / n];
    Forced forced;
    for (int x = 0; x <= size; ++x) {
        const int ones = x < size ? needs.ones[x] - int(column.mask >> x & 1)
                                  : cube.of.quotient[c][c] -
                                        std::popcount(column.mask >> (size - size % n));
        forced.ones |= Mask(ones == needs.to_come - 1) << x;
        forced.zeros |= Mask(ones == 0) << x;
    }
    levels[size + 1].list.clear();
    filter(cube, size, c, forced, levels[size].list.columns, levels[size + 1].list);
    lists.work += levels[size].list.columns.size();
}

void Extender::choose(int size, const Group& group) {
    Level& level = levels[size];
    std::vector<Column>& columns = level.list.columns;
    if (columns.empty()) return;
    const Needs wanted = needs(size, cube.classes[size / cube.of.n]);
    auto met = coverage(columns);
    if (scarcest(wanted, met, int(columns.size())).columns == 0) return;

    // Large orbits go first, since striking them shortens the later branches most.
    level.orbits.reset();
    std::vector<int> orbit;  // of each column, where there is a group
    if (!group.empty() && columns.size() > 1) {
        const Orbits& orbits = level.orbits.emplace(group, columns);
        lists.work += 4 * group.size() * columns.size();
        std::vector<std::pair<int, Column>> sorted;
        for (const Column& column : columns) sorted.emplace_back(orbits.of(column.mask), column);
        std::ranges::stable_sort(sorted, {}, [&](const auto& entry) {
            return std::pair(-orbits.size(entry.first), entry.first);
        });
        for (const auto& [number, column] : sorted) {
            columns[orbit.size()] = column;
            orbit.push_back(number);
        }
    }

    const int depth = size - start;
    const bool in_part = !probing;
    const int first = resuming && depth < int(part.path.size()) ? part.path[depth] : 0;
    const int end = !in_part || depth > part.fixed ? std::numeric_limits<int>::max()
                    : depth == part.fixed          ? part.end
                                                   : first + 1;
    for (level.choice = 0; level.choice < end; ++level.choice) {
        const Service service = scarcest(wanted, met, int(columns.size()));
        if (service.columns == 0) break;
        std::size_t from = 0;
        if (service.vertex >= 0)
            while (int(columns[from].mask >> service.vertex & 1) != service.adjacent) ++from;

        if (level.choice >= first) {
            if (in_part && depth == part.fixed) top_bound = level.choice + service.columns;
            if (resuming) {
                if (depth + 1 >= int(part.path.size())) start_budget();
            } else if (lists.work > deadline) {
                stop = true;
                if (in_part) hand_back(size, level.choice);
                return;
            }
            const Column& column = columns[from];
            take(size, wanted, column);
            if (wanted.to_come == 1)
                finish(size + 1);
            else if (!levels[size + 1].list.columns.empty())
                choose(size + 1, level.orbits ? level.orbits->stabiliser(column.mask) : group);
            if (resuming) start_budget();
            if (stop || dead_from <= size) return;
            dead_from = nowhere;
        }

        std::size_t to = from + 1;
        if (level.orbits) {
            while (from > 0 && orbit[from - 1] == orbit[from]) --from;
            while (to < orbit.size() && orbit[to] == orbit[from]) ++to;
        }
        for (std::size_t i = from; i < to; ++i)
            for (Mask mask = columns[i].mask; mask; mask &= mask - 1) --met[std::countr_zero(mask)];
        if (level.orbits) {
            orbit.erase(orbit.begin() + from, orbit.begin() + to);
            columns.erase(columns.begin() + from, columns.begin() + to);
        } else {
            columns[from] = columns.back();
            columns.pop_back();
        }
    }
}

// The replay of the part's path is over. A costly one earns a longer run, so that it stays a small
// share of the work.
void Extender::start_budget() {
    resuming = false;
    deadline = lists.work + std::clamp(4 * lists.work, effort.budget, 20 * effort.budget);
}

// Divide what is left of the part: the rest of its present branch, and two halves of the others.
void Extender::hand_back(int size, int last_choice) {
    std::vector<int> path;
    for (int x = start; x < size; ++x) path.push_back(levels[x].choice);
    path.push_back(last_choice);
    int next = path[part.fixed];
    if (int(path.size()) > part.fixed + 1) {
        rest.push_back({part.fixed + 1, std::numeric_limits<int>::max(), path});
        ++next;
    }
    const int end = std::min(part.end, top_bound), middle = next + (end - next) / 2;
    path.resize(part.fixed + 1);
    for (const auto& [from, to] : {std::pair(next, middle), std::pair(middle, end)}) {
        path.back() = from;
        if (from < to) rest.push_back({part.fixed, to, path});
    }
}

// A class has been completed.
void Extender::finish(int size) {
    const bool whole = size == cube.of.m * cube.of.n;
    if (probing) {
        if (whole)
            stop = true;
        else if (survives(size) && probe(size))
            stop = true;
        return;
    }
    ++tried;
    if (!whole && !survives(size)) return;
    if (!whole && effort.probe) {
        const std::uint64_t saved = std::exchange(deadline, lists.work + effort.probe);
        probing = true;
        const bool alive = probe(size);
        probing = stop = false;
        deadline = saved;
        if (!alive) return;
    }
    lists.work += cost_of_record;
    extensions.push_back(record(size));
}

bool Extender::survives(int size) {
    if (look_ahead.passes(size)) return true;
    dead_from = look_ahead.refuted_prefix;
    return false;
}

// Search on without isomorph rejection. False only if that ends in time and finds no graph.
bool Extender::probe(int size) {
    const int placed = size / cube.of.n;
    std::optional<std::span<const Column>> fewest;
    int best = 0;
    for (int i = placed; i < cube.of.m; ++i) {
        const std::size_t most = fewest ? fewest->size() - 1 : probe_limit;
        if (const auto columns = lists.columns(cube.classes[i], size, most)) {
            if (columns->empty()) return false;
            fewest = columns;
            best = i;
        }
    }
    if (!fewest) return true;
    std::swap(cube.classes[placed], cube.classes[best]);
    open(size, *fewest);
    choose(size, {});
    std::swap(cube.classes[placed], cube.classes[best]);
    return stop;
}

// Of the labelled extensions that meet an orbit O in s of their t last vertices, those that
// start with the orbit's chosen column make up the share s/(t·|O|).
Extension Extender::record(int size) const {
    Extension extension;
    for (int x = 0; x < size; ++x) extension.rows.push_back(cube.rows[x] & below(size));
    if (!effort.weigh) return extension;
    for (int x = start; x < size; ++x) {
        const auto& orbits = levels[x].orbits;
        const Mask chosen = cube.rows[x] & below(x);
        int alike = 0;
        for (int y = x; y < size; ++y) {
            const Mask other = cube.rows[y] & below(x);
            alike += orbits ? orbits->of(other) == orbits->of(chosen) : other == chosen;
        }
        const std::uint64_t orbit_size = orbits ? orbits->size(orbits->of(chosen)) : 1;
        extension.weight.emplace_back((size - x) * orbit_size, alike);
    }
    return extension;
}

}  // namespace ddgsat::cubes
