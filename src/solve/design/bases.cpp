#include "qcsweep/solve/design/bases.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

#include "qcsweep/solve/design/shifts.hpp"

namespace qcsweep::design {
namespace {

std::vector<int> free_columns(const lift::Base& base) {
  std::vector<int> columns;
  for (int column = 0; column < base.pattern.columns; ++column) {
    if (!std::ranges::binary_search(base.kept, column)) columns.push_back(column);
  }
  return columns;
}

bool is_punctured(const Protograph& pattern, int column) {
  return std::ranges::binary_search(pattern.punctured, column);
}

int edges_in(const Protograph& pattern, int row, int column) {
  return static_cast<int>(std::ranges::count_if(pattern.circulants, [&](const Circulant& edge) {
    return edge.row == row && edge.column == column;
  }));
}

/// Whether a change to these two edges has kept within the limits.
bool fits(const Protograph& pattern, const BaseLimits& limits, Circulant one, Circulant other) {
  const auto fit = [&](const Circulant& edge) {
    const auto degree = std::ranges::count(pattern.circulants, edge.column, &Circulant::column);
    return degree >= limits.least_degree && degree <= limits.greatest_degree &&
           std::ranges::count(pattern.circulants, edge.row, &Circulant::row) >= 2 &&
           edges_in(pattern, edge.row, edge.column) <= limits.parallel_edges;
  };
  return std::ssize(pattern.circulants) <= limits.edges && fit(one) && fit(other);
}

/// False if the change does not fit.
bool change(lift::Base& base, const std::vector<int>& columns, const BaseLimits& limits,
            Random& random) {
  std::vector<Circulant>& edges = base.pattern.circulants;
  const int first = random.below(base.edges());
  const int second = random.below(base.edges());
  if (base.is_kept(first)) return false;
  const Circulant before = edges[first];
  Circulant after{random.below(base.pattern.rows), columns[random.below(std::ssize(columns))], 0};
  const int kind = random.below(12);
  if (kind == 0) {
    edges.push_back(after);
  } else if (kind == 1) {
    edges.erase(edges.begin() + first);
    after = before;
  } else if (kind < 6) {
    // Two edges trade rows, which keeps all degrees.
    if (base.is_kept(second)) return false;
    std::swap(edges[first].row, edges[second].row);
    return edges[first].row != before.row && edges[second].column != before.column &&
           fits(base.pattern, limits, edges[first], edges[second]);
  } else {
    if (kind < 8) after.column = before.column;
    if (kind > 8) after.row = before.row;
    edges[first] = after;
  }
  return fits(base.pattern, limits, before, after);
}

}  // namespace

BaseLimits widest_limits(const lift::Base& base, int edges, int degree) {
  constexpr int kFewRows = 6;
  const Protograph& pattern = base.pattern;
  const auto free = static_cast<int>(free_columns(base).size());
  int kept = 0;
  int parallel = pattern.rows <= kFewRows ? 2 : 1;
  for (int edge = 0; edge < base.edges(); ++edge) {
    const Circulant& at = pattern.circulants[edge];
    kept += base.is_kept(edge) ? 1 : 0;
    parallel = std::max(parallel, edges_in(pattern, at.row, at.column));
  }
  parallel = std::min(parallel, pattern.lifting);
  degree = std::min(degree, pattern.rows * parallel);
  const int least = std::min({3, degree, (edges - kept) / free});
  return {std::min(edges, kept + free * degree), kept + free * least, least, degree, parallel};
}

std::vector<char> loose_rows(const Protograph& pattern) {
  std::vector<int> degrees(pattern.columns);
  for (const Circulant& edge : pattern.circulants) ++degrees[edge.column];
  std::vector<char> loose(pattern.rows);
  for (const Circulant& edge : pattern.circulants) {
    if (degrees[edge.column] == 1) loose[edge.row] = 1;
  }
  return loose;
}

bool is_plain(const Protograph& pattern) {
  return pattern.punctured.empty() && std::ranges::count(loose_rows(pattern), 1) == 0;
}

int loose_columns(const Protograph& pattern) {
  const std::vector<char> loose = loose_rows(pattern);
  std::vector<std::array<int, 2>> edges(pattern.columns);
  for (const Circulant& edge : pattern.circulants)
    ++edges[edge.column][loose[edge.row] != 0 ? 1 : 0];
  return static_cast<int>(std::ranges::count_if(
      edges, [](const auto& own) { return own[0] < 2 && own[0] + own[1] > 1; }));
}

double harm_growth(const Protograph& pattern, double ace_weight) {
  constexpr int kSteps = 12;
  std::vector<double> harms(pattern.columns);
  for (const Circulant& edge : pattern.circulants) ++harms[edge.column];
  for (int column = 0; column < pattern.columns; ++column) {
    harms[column] = std::exp(-(is_punctured(pattern, column) ? 0.25 : 1) -
                             ace_weight * std::max(harms[column] - 2, 0.0));
  }
  // For each edge, the harm of the walks that reach its row by it.
  std::vector<double> walks(pattern.circulants.size(), 1);
  std::vector<double> sums;
  const auto pass = [&](int Circulant::*node, int nodes) {
    sums.assign(nodes, 0);
    for (std::size_t k = 0; k < walks.size(); ++k) sums[pattern.circulants[k].*node] += walks[k];
    for (std::size_t k = 0; k < walks.size(); ++k) {
      walks[k] = sums[pattern.circulants[k].*node] - walks[k];
    }
  };
  double halfway = 0;
  for (int step = 0; step < kSteps; ++step) {
    if (step == kSteps / 2) halfway = std::accumulate(walks.begin(), walks.end(), 0.0);
    pass(&Circulant::row, pattern.rows);
    pass(&Circulant::column, pattern.columns);
    for (std::size_t k = 0; k < walks.size(); ++k) walks[k] *= harms[pattern.circulants[k].column];
  }
  const double all = std::accumulate(walks.begin(), walks.end(), 0.0);
  return all > 0 ? std::pow(all / halfway, 2.0 / kSteps) : 0;
}

lift::Base draw_base(lift::Base base, const BaseLimits& limits, Random& random) {
  Protograph& pattern = base.pattern;
  const std::vector<int> columns = free_columns(base);
  std::erase_if(pattern.circulants, [&](const Circulant& edge) {
    return std::ranges::binary_search(columns, edge.column);
  });
  const int greatest = std::min(limits.greatest_degree, pattern.rows * limits.parallel_edges);
  std::vector<int> degrees(columns.size(), limits.least_degree);
  int spare = limits.edges - base.edges() - limits.least_degree * static_cast<int>(columns.size());
  // Spare edges go to few columns, the punctured first, or to many.
  const double spread = uniform(random) * uniform(random);
  for (int tries = 20 * spare; spare > 0 && tries > 0; --tries) {
    auto k = std::ranges::find_if(degrees, [&](int d) { return d < greatest; }) - degrees.begin();
    if (k == std::ssize(degrees)) break;
    if (uniform(random) < spread) k = random.below(std::ssize(degrees));
    if (degrees[k] == greatest) continue;
    ++degrees[k];
    --spare;
  }
  std::vector<double> loads(pattern.rows);
  for (const Circulant& edge : pattern.circulants) ++loads[edge.row];
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::vector<std::pair<double, int>> rows;
    for (int row = 0; row < pattern.rows; ++row) {
      rows.emplace_back(loads[row] + 2 * uniform(random), row);
    }
    std::ranges::sort(rows);
    for (int edge = 0; edge < degrees[k]; ++edge) {
      const int row = rows[edge % pattern.rows].second;
      pattern.circulants.push_back({row, columns[k], 0});
      ++loads[row];
    }
  }
  std::ranges::sort(pattern.circulants);
  return base;
}

lift::Base improve_base(lift::Base base, const BaseLimits& limits, const BaseCost& cost, int steps,
                        int changes, Random& random, const Stop& stop) {
  const std::vector<int> columns = free_columns(base);
  double least = cost(base.pattern, std::numeric_limits<double>::infinity());
  lift::Base changed;
  for (int tries = 30 * steps; steps > 0 && changes > 0 && tries > 0; --tries) {
    changed = base;
    if (!change(changed, columns, limits, random)) continue;
    --steps;
    stop.check(std::int64_t{1000} * base.edges());
    std::ranges::sort(changed.pattern.circulants);
    if (const double now = cost(changed.pattern, least); now <= least) {
      least = now;
      --changes;
      std::swap(base, changed);
    }
  }
  return base;
}

}  // namespace qcsweep::design
