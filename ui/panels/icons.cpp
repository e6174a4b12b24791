#include "panels/icons.h"

#include <QFile>
#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include "viewport/theme.h"

// The macro works only outside a namespace.
static void load_compiled_resources() { Q_INIT_RESOURCE(resources); }

namespace hodos::ui {
namespace {

/// The sheet of icons, whose black becomes `ink` and whose blue becomes `accent`.
QSvgRenderer& icon_sheet(const QColor& ink, const QColor& accent) {
  const QString name = "icons" + ink.name() + accent.name();
  auto* sheet = qApp->findChild<QSvgRenderer*>(name, Qt::FindDirectChildrenOnly);
  if (sheet) return *sheet;
  load_resources();
  QFile file(":/icons.svg");
  file.open(QIODevice::ReadOnly);
  sheet = new QSvgRenderer(
      file.readAll().replace("black", ink.name().toUtf8()).replace("blue", accent.name().toUtf8()),
      qApp);
  sheet->setObjectName(name);
  return *sheet;
}

class SheetIcon : public QIconEngine {
 public:
  explicit SheetIcon(QString name) : name_(std::move(name)) {}

  QIconEngine* clone() const override { return new SheetIcon(name_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
    constexpr double side = 24;
    const QPalette palette = QGuiApplication::palette();
    const QColor ink =
        blend(palette.color(QPalette::WindowText), palette.color(QPalette::Window), 0.15);
    QSvgRenderer& sheet = icon_sheet(ink, Theme::of(palette).curve);
    painter->save();
    painter->setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
    painter->translate(rect.topLeft());
    painter->scale(rect.width() / side, rect.height() / side);
    sheet.render(painter, name_, sheet.boundsOnElement(name_));
    painter->restore();
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap picture(size);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    paint(&painter, picture.rect(), mode, state);
    return picture;
  }

 private:
  QString name_;
};

}  // namespace

QIcon icon(const QString& name) {
  return icon_sheet(Qt::black, Qt::blue).elementExists(name) ? QIcon(new SheetIcon(name)) : QIcon();
}

void load_resources() { load_compiled_resources(); }

}  // namespace hodos::ui
