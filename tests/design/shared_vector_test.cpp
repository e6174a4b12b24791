#include <hodos/shared_vector.h>

#include "support/random.h"
#include "support/suite.h"

namespace hodos::test {

class SharedVectorTest : public QObject {
  Q_OBJECT

 private slots:
  void it_acts_as_a_vector_and_its_copies_never_change() {
    Random random(1);
    SharedVector<std::string> shared;
    std::vector<std::string> plain;
    std::vector<std::pair<SharedVector<std::string>, std::vector<std::string>>> history;
    for (int step = 0; step < 3000; ++step) {
      const std::string value = std::to_string(step);
      const bool grow = plain.empty() || random.chance(step < 1200 ? 0.8 : 0.3);
      const std::size_t index = random.integer(0, plain.size() - (grow ? 0 : 1));
      const auto place = plain.begin() + static_cast<std::ptrdiff_t>(index);
      if (grow) {
        shared.insert(index, value);
        plain.insert(place, value);
      } else {
        shared.erase(index);
        plain.erase(place);
      }
      if (step % 50 == 0) history.emplace_back(shared, plain);
      if (index < plain.size()) shared.edit(index) = plain[index] = value + "!";
      QCOMPARE(shared.size(), plain.size());
      QCOMPARE(shared.empty(), plain.empty());
      QVERIFY(plain.empty() || (shared.front() == plain.front() && shared.back() == plain.back()));
    }
    for (const auto& [copy, then] : history) {
      QVERIFY(copy.to_vector() == then && copy == SharedVector(then));
    }
  }

  void a_copy_shares_what_an_edit_leaves_alone() {
    const SharedVector<int> original(std::vector<int>(1000, 7));
    SharedVector<int> copy = original;
    copy.edit(3) = copy.edit(999) = 8;
    copy.edit(500) = 7;
    QCOMPARE(&copy[300], &original[300]);
    QCOMPARE(copy.differences(original), (std::vector<std::size_t>{3, 999}));
    QVERIFY(copy != original);
    copy.edit(3) = copy.edit(999) = 7;
    QVERIFY(copy == original);
    copy.pop_back();
    QVERIFY(copy != original);
  }
};
HODOS_SUITE(SharedVectorTest)

}  // namespace hodos::test

#include "shared_vector_test.moc"
