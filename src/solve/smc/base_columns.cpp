#include "solve/smc/base_columns.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <numeric>
#include <set>
#include <utility>

#include "qcsweep/core/code/bounds.hpp"
#include "qcsweep/core/ring/affine.hpp"
#include "qcsweep/core/ring/unit_groups.hpp"
#include "qcsweep/core/search/first_seen.hpp"

namespace qcsweep::smc {
namespace {

std::int64_t choose(int from, int count) {
  __extension__ using Wide = __int128;
  if (from < count) return 0;
  if (count == 1) return from;
  Wide result = 1;
  for (int i = 1; i <= count; ++i) result = result * (from - count + i) / i;
  return static_cast<std::int64_t>(std::min<Wide>(result, BaseColumns::kEndless));
}

// 0, 1, 1 + u, 1 + u + u^2, ...; empty unless it closes after exactly m steps.
BaseColumn affine_orbit(const Ring& ring, int unit, int m) {
  BaseColumn orbit{0};
  for (int x = 1; x != 0 && std::ssize(orbit) <= m; x = ring.add(ring.mul(x, unit), 1)) {
    orbit.push_back(x);
  }
  return std::ssize(orbit) == m ? orbit : BaseColumn{};
}

}  // namespace

std::vector<BaseColumn> symmetric_base_columns(const Ring& ring, int m) {
  if (ring.modulus() < m) return {};
  std::set<BaseColumn> classes;
  const auto add = [&](const BaseColumn& set) {
    if (auto p1 = smc_form(ring, set)) classes.insert(std::move(*p1));
  };
  for (const int unit : roots_of_unity(ring, m)) add(affine_orbit(ring, unit, m));
  if (m > 3) {
    // At an even N no two units differ by a unit.
    if (ring.modulus() % 2 != 0) {
      for (const UnitGroup& group : unit_groups(ring, m)) add(group);
    }
    for (UnitGroup& group : unit_groups(ring, m - 1)) {
      group.push_back(0);
      add(group);
    }
  }
  return {classes.begin(), classes.end()};
}

bool repeats_a_sum(const Ring& ring, std::span<const int> entries) {
  const auto any_sum = [&](auto is_repeat) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        if (is_repeat(ring.add(entries[i], entries[j]))) return true;
      }
    }
    return false;
  };
  // A proof asks this of every P1, which must not cost an allocation.
  if (constexpr int kSmall = 1024; ring.modulus() <= kSmall) {
    std::bitset<kSmall> seen;
    return any_sum([&](int sum) {
      const bool is_repeat = seen[sum];
      seen[sum] = true;
      return is_repeat;
    });
  }
  if (entries.size() > kMaxRows) {
    FirstSeen<int> seen(entries.size() * entries.size() / 2);
    return any_sum([&](int sum) { return !seen.insert(sum); });
  }
  std::array<int, kMaxRows*(kMaxRows + 1) / 2> sums;
  int* end = sums.data();
  return any_sum([&](int sum) {
    *end = sum;
    const bool is_repeat = std::find(sums.data(), end, sum) != end;
    ++end;
    return is_repeat;
  });
}

bool crowds_three_rows(const Cell& cell, const Ring& ring, std::span<const int> p1) {
  const int least = lifting_lower_bound({cell.girth, 3, cell.n});
  return any_triple(p1, [&](int a, int b, int c) {
    return ring.modulus() / std::gcd(std::gcd(ring.modulus(), c - b), b - a) < least;
  });
}

std::vector<BaseColumn> promising_base_columns(const Cell& cell, const BaseScope& scope,
                                               const Ring& ring) {
  const bool all = scope.kind == BaseScope::Kind::kAll;
  BaseColumns bases(ring, cell.m, all ? BaseScope{BaseScope::Kind::kSymmetric, {}} : scope);
  std::vector<BaseColumn> list;
  for (int i = 0; i < bases.size(); ++i) {
    const BaseColumn& p1 = bases.at(i);
    if (!is_hopeless(cell, ring, p1) && !crowds_three_rows(cell, ring, p1)) list.push_back(p1);
  }
  return list;
}

std::vector<UnitGroup> hopeful_groups(const Cell& cell, const Ring& ring, int order,
                                      Effort& effort) {
  return unit_groups(ring, order, [&](const UnitGroup& group) {
    effort.spend(1000 + 10 * std::ssize(group) * std::ssize(group));
    // Beside any second orbit, -1 closes an 8-cycle.
    if (cell.girth >= 10 && holds_minus_one(ring, group)) return false;
    return !effort.stopped() && !is_hopeless(cell, ring, group);
  });
}

BaseColumns::BaseColumns(const Ring& ring, int m, const BaseScope& scope)
    : ring_(ring), m_(m), listed_(scope.kind != BaseScope::Kind::kAll) {
  if (scope.kind == BaseScope::Kind::kSymmetric) list_ = symmetric_base_columns(ring, m);
  if (scope.kind == BaseScope::Kind::kGiven && scope.given.back() < ring.modulus()) {
    list_ = {scope.given};
  }
  size_ = listed_ ? std::ssize(list_) : choose(ring.modulus() - 2, m - 2);
}

const BaseColumn& BaseColumns::at(std::int64_t index) {
  if (listed_) return list_[index];
  // Most steps change the last entry alone.
  const std::int64_t step = index - std::exchange(current_index_, index);
  if (!current_.empty() && step >= 0 && step < ring_.modulus() - current_.back()) {
    current_.back() += static_cast<int>(step);
    return current_;
  }
  current_ = {0, 1};
  for (int later = m_ - 3; later > 0; --later) {
    int entry = current_.back() + 1;
    for (std::int64_t run = 0; index >= (run = choose(ring_.modulus() - 1 - entry, later));
         ++entry) {
      index -= run;
    }
    current_.push_back(entry);
  }
  current_.push_back(current_.back() + 1 + static_cast<int>(index));
  return current_;
}

std::int64_t BaseColumns::past_prefix(std::int64_t index, int entries) {
  const BaseColumn& p1 = at(index++);
  for (int i = entries; i < m_; ++i) {
    index = std::min(size_, index + choose(ring_.modulus() - 1 - p1[i], m_ - i));
  }
  return index;
}

std::int64_t BaseColumns::skip_hopeless(std::int64_t index, int girth) {
  while (index < size_ && girth >= 10) {
    const BaseColumn& p1 = at(index);
    if (!repeats_a_sum(ring_, p1)) break;
    int entries = listed_ ? m_ : 3;
    while (!repeats_a_sum(ring_, std::span(p1).first(entries))) ++entries;
    index = past_prefix(index, entries);
  }
  return std::min(index, size_);
}

}  // namespace qcsweep::smc
