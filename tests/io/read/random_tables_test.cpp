#include <QStringEncoder>

#include "reading.h"
#include "support/random.h"

namespace hodos::test {

/// A random table, written in a random one of the forms in which people save them.
class RandomTable {
 public:
  explicit RandomTable(std::uint64_t seed) : random_(seed) {
    choose_form();
    const double scale = std::pow(10.0, random_.uniform(-1, 6));
    const int decimals = static_cast<int>(random_.integer(2, 7));
    for (std::size_t i = random_.integer(3, 30); i > 0; --i) {
      QStringList& row = rows_.emplace_back();
      Vec3& point = points.emplace_back(Vec3::Zero());
      for (const int column : columns_) {
        const QString number = QString::number(scale * random_.normal(), 'f', decimals);
        if (column < 3) point[column] = number.toDouble();
        row << (column == index   ? QString::number(rows_.size())
                : column == label ? "Pé" + QString::number(i)
                                  : spelled(number, column < 3));
      }
    }
  }

  /// Spoils a coordinate, and returns its column from 1.
  std::size_t spoil(std::size_t row, const QString& text) {
    const auto column = std::find(columns_.begin(), columns_.end(), 1) - columns_.begin();
    rows_[row][column] = text;
    return static_cast<std::size_t>(column) + (margin_ ? 2 : 1);
  }

  /// Sets `lines`.
  std::string write() {
    if (random_.chance(0.3)) add_line(pick({"Bracket für Maße", "Export 2024-03-01", "Run 7"}));
    if (random_.chance(0.3)) add_line("# written by a scanner, 12 March");
    if (random_.chance(0.2)) add_line(QString::number(rows_.size()));
    if (has_header_) add_line((random_.chance(0.3) ? "# " : "") + joined(header()));
    for (const QStringList& row : rows_) {
      if (random_.chance(0.05)) add_line(pick({"", "  ", "# 1, 2, 3", "// note"}));
      add_line(joined(row) + (random_.chance(0.1) ? " # checked 2, 3" : ""));
      lines.push_back(line_count_);
    }
    if (random_.chance(0.3)) add_line(pick({"End of data", "EOF", "Generated on 2024-03-01"}));
    const auto encoding = static_cast<QStringConverter::Encoding>(
        pick<int>({QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE,
                   minus_ == "-" ? QStringConverter::Latin1 : QStringConverter::Utf8}));
    QStringEncoder encoder(encoding, random_.chance(0.6) ? QStringConverter::Flag::WriteBom
                                                         : QStringConverter::Flag::Default);
    return QByteArray(encoder(text_)).toStdString();
  }

  std::vector<Vec3> points;
  /// The line of each row.
  std::vector<std::size_t> lines;

 private:
  /// Columns 0 to 2 are the coordinates.
  static constexpr int index = 3, label = 4, width = 5;

  template <class T = const char*>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_.integer(0, choices.size() - 1)];
  }

  void choose_form() {
    separator_ = pick({",", ", ", ";", "; ", "\t", " ", "    "});
    const bool spaces = separator_.startsWith(' ');
    quotes_ = random_.chance(0.2);
    decimal_comma_ = random_.chance(0.4) && (quotes_ || !separator_.startsWith(','));
    margin_ = !spaces && random_.chance(0.2);
    trailing_ = random_.chance(0.2);
    minus_ = random_.chance(0.2) ? "−" : "-";
    suffix_ = random_.chance(0.2) ? pick({"mm", " mm"}) : "";
    line_end_ = pick({"\n", "\r\n", "\r", ""});
    has_header_ = random_.chance(0.6);
    columns_ = {0, 1};
    if (random_.chance(0.7)) columns_.push_back(2);
    if ((has_header_ || columns_.size() == 3) && random_.chance(0.3)) {
      columns_.insert(columns_.begin(), index);
    }
    if (random_.chance(0.3)) columns_.push_back(label);
    if (!has_header_) return;
    if (random_.chance(0.3)) columns_.push_back(width);
    for (std::size_t i = columns_.size() - 1; i > 0; --i) {
      std::swap(columns_[i], columns_[random_.integer(0, i)]);
    }
  }

  QString spelled(QString number, bool with_unit) const {
    if (decimal_comma_) number.replace('.', ',');
    return number.replace("-", minus_) + (with_unit ? suffix_ : "");
  }

  QStringList header() {
    const QString form = pick({"%1", "%1 [mm]", "%1_mm", "Pos%1", "position.%1", "%1(mm)"});
    const QString axes = pick({"xyz", "XYZ"});
    const QStringList others{pick({"index", "ID", "time"}), "Label", "width"};
    QStringList names;
    for (const int c : columns_) names << (c < 3 ? form.arg(axes[c]) : others[c - 3]);
    return names;
  }

  QString joined(QStringList cells) const {
    for (QString& cell : cells) cell = quotes_ ? '"' + cell + '"' : cell;
    return (margin_ ? separator_ : "") + cells.join(separator_) + (trailing_ ? separator_ : "");
  }

  void add_line(const QString& line) {
    // A lone CR and then an empty line's LF would be one line end.
    const char* any_end = line.isEmpty() ? "\r\n" : pick({"\n", "\r\n", "\r"});
    text_ += line + (line_end_.isEmpty() ? any_end : line_end_);
    ++line_count_;
  }

  Random random_;
  QString separator_, minus_, suffix_, line_end_, text_;
  bool quotes_ = false, decimal_comma_ = false, margin_ = false, trailing_ = false;
  bool has_header_ = false;
  std::vector<int> columns_;
  std::vector<QStringList> rows_;
  std::size_t line_count_ = 0;
};

class RandomTablesTest : public QObject {
  Q_OBJECT

  static QByteArray account(std::uint64_t seed, const std::string& text,
                            const Result<Reading>& reading) {
    std::string shown = text.substr(0, 600);
    std::erase_if(shown, [](unsigned char c) { return c == 0 || c >= 0x80; });
    std::replace(shown.begin(), shown.end(), '\r', '\n');
    return QByteArray::fromStdString(concat("seed ", seed, ": ", remarks(reading), '\n', shown));
  }

 private slots:
  void every_form_reads_back_exactly() {
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
      RandomTable table(seed);
      const std::string text = table.write();
      const Result<Reading> reading = read_text(text);
      // With three decimals, a comma may truly be either mark.
      if (!reading && remarks(reading).find("its comma may be") != std::string::npos) continue;
      table.points.erase(std::unique(table.points.begin(), table.points.end()), table.points.end());
      QVERIFY2(reading && first_curve(reading).points == curve_through(table.points).points,
               account(seed, text, reading));
    }
  }

  void a_bad_cell_is_never_skipped() {
    const QStringList spoilers{"abc", "NaN", "1.2.3", "#N/A", "1e999", "12x", "?", "--5"};
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
      RandomTable table(seed);
      const std::size_t row = Random(seed).integer(1, table.points.size() - 2);
      const std::size_t column = table.spoil(row, spoilers[static_cast<int>(seed % 8)]);
      const std::string text = table.write();
      const Result<Reading> reading = read_text(text);
      const std::string place = concat("line ", table.lines[row], ", column ", column, ':');
      QVERIFY2(!reading && remarks(reading).find(place) != std::string::npos,
               account(seed, text, reading));
    }
  }
};

HODOS_SUITE(RandomTablesTest)

}  // namespace hodos::test

#include "random_tables_test.moc"
