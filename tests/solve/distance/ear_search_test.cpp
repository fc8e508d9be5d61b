#include <gtest/gtest.h>

#include <array>
#include <set>

#include "qcsweep/core/code/cycles.hpp"
#include "qcsweep/core/code/girth.hpp"
#include "qcsweep/solve/distance/enumerator.hpp"
#include "qcsweep/solve/distance/light_words.hpp"
#include "solve/distance/oracle.hpp"

namespace qcsweep::distance {
namespace {

/// For each block row, the bit with which each bit shares its check.
using CubicGraph = std::array<std::vector<int>, 3>;

/// Calls visit(row, a, b) for the least edge, by row and ends, of each cycle of `length` bits.
template <class Visit>
void for_each_cycle(const CubicGraph& graph, int length, Visit visit) {
  using Edge = std::array<int, 3>;
  const auto walk = [&](auto& self, int start, int at, int last_row, int left, Edge least) -> void {
    if (left == 0 && at == start) visit(least);
    for (int row = 0; row < 3 && left > 0; ++row) {
      const int next = graph[row][at];
      if (row == last_row || next < 0) continue;
      self(self, start, next, row, left - 1,
           std::min(least, Edge{row, std::min(at, next), std::max(at, next)}));
    }
  };
  for (int bit = 0; bit < std::ssize(graph[0]); ++bit) walk(walk, bit, bit, -1, length, {3, 0, 0});
}

int girth_of(const CubicGraph& graph) {
  int length = 1;
  for (bool found = false; !found && length < 7;)
    for_each_cycle(graph, ++length, [&](auto) { found = true; });
  return length;
}

/// Swaps the ends of edges at random, and keeps each swap that adds no short cycles.
CubicGraph random_graph(std::mt19937& random, int bits, int least_girth) {
  CubicGraph graph;
  for (auto& partner : graph) {
    for (int bit = 0; bit < bits; ++bit) partner.push_back(bit ^ 1);
  }
  for (int faults = 1 << 30; faults > 0;) {
    CubicGraph other = graph;
    std::vector<int>& partner = other[random() % 3];
    const int a = static_cast<int>(random() % bits);
    const int b = static_cast<int>(random() % bits);
    if (a == b || partner[a] == b) continue;
    std::swap(partner[partner[a]], partner[partner[b]]);
    std::swap(partner[a], partner[b]);
    int count = 0;
    for (int length = 2; length < least_girth; ++length)
      for_each_cycle(other, length, [&](auto) { ++count; });
    if (count <= faults || random() % 50 == 0) std::tie(graph, faults) = std::pair(other, count);
  }
  return graph;
}

/// Bit 0 of each block column is one bit of the graph.
Protograph code_with_word(std::mt19937& random, const CubicGraph& graph, int lifting,
                          int girth = 6) {
  ExponentMatrix matrix(3, std::vector<int>(graph[0].size()));
  for (;;) {
    for (int row = 0; row < 3; ++row) {
      for (int bit = 0; bit < std::ssize(graph[row]); ++bit)
        matrix[row][bit] = matrix[row][graph[row][bit]] = static_cast<int>(random() % lifting);
    }
    if (has_girth(matrix, lifting, girth)) return to_protograph(matrix, lifting);
  }
}

// A word has many shortest cycles, so a rule that loses some paths would still find it. Each cycle
// must therefore lead to it by itself.
TEST(EarSearch, FindsAPlantedWordFromEachOfItsShortestCycles) {
  std::mt19937 random(1);
  std::array<int, 7> starts_by_girth{};
  for (int trial = 0; trial < 44; ++trial) {
    const int least_girth = 3 + trial % 4;
    const int bits = 22 - 2 * static_cast<int>(random() % (least_girth == 6 ? 2 : 5));
    const CubicGraph graph = random_graph(random, bits, least_girth);
    const int girth = girth_of(graph);
    const Protograph code = code_with_word(random, graph, 20'000 + trial);
    const auto search = make_ear_search(code, bits);
    std::set<std::array<int, 3>> starts;
    for_each_cycle(graph, girth, [&](auto edge) { starts.insert(edge); });
    for (const auto [row, a, b] : starts) {
      // The branches of the root: girths from the greatest down, then rows, then pairs of columns.
      const int pairs = bits * (bits - 1) / 2;
      const int pair = pairs - (bits - a) * (bits - a - 1) / 2 + b - a - 1;
      Effort effort;
      const Stretch start{{((6 - girth) * 3 + row) * pairs + pair}, 1};
      const Word word = search->search(start, Allowance(effort), false).word;
      ASSERT_TRUE(!word.empty() && is_codeword(code, word)) << "trial " << trial;
      ASSERT_LE(std::ssize(word), bits);
      ++starts_by_girth[girth];
    }
  }
  for (int girth = 3; girth <= 6; ++girth) EXPECT_GT(starts_by_girth[girth], 5);
}

Word search_in_pieces(Enumerator& search, std::mt19937& random) {
  for (std::vector<Stretch> stretches(1); !stretches.empty();) {
    Effort effort(1);
    Findings some = search.search(stretches.back(), Allowance(effort), false);
    if (!some.word.empty()) return some.word;
    stretches.pop_back();
    if (!some.rest) continue;
    while (random() % 3 != 0) {
      if (auto later = some.rest->split()) stretches.push_back(*later);
    }
    stretches.push_back(*some.rest);
  }
  return {};
}

TEST(EarSearch, AgreesWithTrailsWholeAndInPieces) {
  std::mt19937 random(2);
  int heavy = 0;
  for (int trial = 0; trial < 50;) {
    const int columns = 3 + static_cast<int>(random() % 3);
    const int lifting = 5 + static_cast<int>(random() % 60);
    const Protograph code = trial % 2 == 0 ? random_full_code(random, 3, columns, lifting)
                                           : random_symmetric_code(random, columns, lifting);
    if (girth(code).value() < 6) continue;
    ++trial;
    for (int weight = 2; weight <= 18; weight += 2) {
      Effort effort;
      const Word truth = make_trail_search(code, weight)->search({}, Allowance(effort), false).word;
      const auto ears = make_ear_search(code, weight);
      for (const Word& word :
           {ears->search({}, Allowance(effort), false).word, search_in_pieces(*ears, random)}) {
        ASSERT_EQ(word.size(), truth.size()) << "trial " << trial;
        ASSERT_TRUE(word.empty() || is_codeword(code, word));
      }
      if (truth.empty()) continue;
      heavy += weight >= 14 ? 1 : 0;
      break;
    }
  }
  EXPECT_GT(heavy, 5);
}

TEST(EarSearch, ServesProofsAndTheSearchForLightWords) {
  std::mt19937 random(3);
  const Protograph code = code_with_word(random, random_graph(random, 12, 5), 30'000, 10);
  ASSERT_TRUE(ears_pay(code, 12));
  Effort effort;
  EXPECT_TRUE(Prover(code, 10).search({}, effort).word.empty());
  Prover prover(code, 12);
  EXPECT_EQ(prover.search({}, effort).word.size(), 12);
  EXPECT_EQ(prover.search({}, effort, /*count=*/true).count.total(), code.lifting);
  // With no budget, only a finished search can end the second of these.
  EXPECT_EQ(find_light_word(code, 24, 1, effort).size(), 12);
  EXPECT_TRUE(find_light_word(code, 12, 1, effort).empty());
}

}  // namespace
}  // namespace qcsweep::distance
