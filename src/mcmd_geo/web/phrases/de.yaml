# German, translated by a language model.
find: Namen suchen
matches: Passende Namen
no_match: Kein Name passt.
no_match_now: Es passen nur Punkte, die gerade nicht gezeigt werden.
more: "{count} weitere"
with: bei {name}
unnamed: Ohne Namen ({id})
home: Zurück zur ersten Ansicht
zoom_in: Vergrößern
zoom_out: Verkleinern
north: Nach Norden ausrichten
zoom_to_read: Vergrößern, um die Namen zu lesen
ctrl_to_zoom: Zum Zoomen Strg gedrückt halten und scrollen
command_to_zoom: Zum Zoomen ⌘ gedrückt halten und scrollen
two_fingers: Karte mit zwei Fingern bewegen
map_title: "Karte: {title}. N öffnet nacheinander die Kreise im Ausschnitt, die größten zuerst."
sizes: Größen der Kreise
list: In diesem Ausschnitt
in_view: "{count} Kreise im Ausschnitt, die größten zuerst"
one_in_view: Ein Kreis im Ausschnitt
none_in_view: Kein Kreis im Ausschnitt
largest: "Der größte: {disk}"
rank: "{rank} von {count}"
larger: Nächstgrößerer
smaller: Nächstkleinerer
middle: Die Mitte des Ausschnitts
districts: Gebiete, höchster Wert zuerst
is_true: ja
is_false: nein
close: Schließen
members: Enthaltene Punkte
centre: Mitte
radius: Radius {length}
relaxed: Er enthält nicht zwingend die nächstgelegenen Punkte (gelockerte Regel).
show_more: Mehr anzeigen (noch {count})
on_osm: "{name} auf OpenStreetMap"
beneath: Weitere Kreise an dieser Stelle
show_disks: Kreise anzeigen
level: Radius
by_zoom: nach Zoomstufe ({choice})
roughly: etwa {length}
turn: Drehen
in_period: "{period}: {text}"
period: Zeitraum
play: Zeiträume abspielen
pause: Anhalten
history: In jedem Zeitraum
solved_for: Berechnet für 1:{scale}
drawing: Die Karte wird gezeichnet …
needs_script: Dafür ist JavaScript nötig.
failed: Die Karte lässt sich nicht zeichnen. Sie braucht einen Browser von 2023 oder später mit eingeschaltetem WebGL 2.
about: Über diese Karte
note_spaced: Die Fläche eines Kreises zeigt, wie viel er enthält. Die kleinsten sind zu Punkten vergrößert.
note_nested: Beim Vergrößern teilen sich die Kreise der ersten Ansicht, und die Legende passt sich an.
note_merged: Die Kreise sind maßstabsgetreu, nur die kleinsten sind zu Punkten vergrößert.
note_labels: Bei kleinerem Maßstab schrumpfen die Beschriftungen mit der Karte.
note_members: Ein Klick zeigt die enthaltenen Punkte und ihre Lage.
note_sphere: Der Maßstab ist nicht überall gleich; die Maßstabsleiste gilt in der Mitte der Ansicht.
note_large: Es sind zu viele Punkte für eine Liste, daher enthält diese Seite nur die Kreise.
note_blurred: Diese Seite enthält keine einzelnen Punkte. Die Kreismitten sind auf ein Raster von {length} gerundet.
keyboard: "Tasten: Pfeile verschieben, + und − zoomen, Umschalt mit links oder rechts dreht, N und P gehen die Kreise der Größe nach durch, Eingabe öffnet den Kreis in der Mitte, / sucht und Esc schließt."
district_keys: D schaltet N und P zwischen Kreisen und Gebieten um.
made_with: Erstellt mit mcmd-geo und MapLibre GL JS.
