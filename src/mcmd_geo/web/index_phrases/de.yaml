# German, translated by a language model.
heading: {one: "{count} Karte", other: "{count} Karten"}
failed: "Nicht erstellt: {names}. Die Protokolle des Workflows nennen den Grund."
comparison: Die Karten im Vergleich
as_csv: Tabelle als CSV herunterladen
terms: Was die Angaben bedeuten
explore: Karte erkunden
sweep: Einstellungen vergleichen
pictures: "Bilder:"
data: "Tabellen:"
split: Diese Karte verteilt {count} ihrer {of} größten Ballungen auf mehrere Kreise.
map: Karte
points: Punkte
points_means: Wie viele Punkte die Karte enthält.
disks: Gezeigt
disks_means: Wie viele Kreise oder Beschriftungen für sie stehen.
bound: Höchstens
bound_means: Keine Karte mit denselben Regeln kann mehr zeigen. Sind beide Zahlen gleich, ist die Karte nachweislich die beste.
spacing: Abstand
spacing_means: Der Mindestabstand zwischen den Mitten zweier Kreise.
radius: Radius
radius_means: Der Radius des Kreises um jeden Punkt vor dem Verschmelzen.
scale: Maßstab
scale_means: Der Maßstab, bei dem sich die Beschriftungen nicht berühren.
growth: Wachstum
growth_means: Wie ein Kreis wächst, wenn er einen anderen aufnimmt. Bei „Summe“ addieren sich die Radien, bei „Fläche“ die Flächen und bei „Volumen“ die dritten Potenzen der Radien. Eine Zahl nennt die Potenz der Radien, die sich addiert.
rule: Regel
rule_means: Welche Punkte ein Kreis aufnehmen darf. Nach der strengen Regel nur die nächstgelegenen, nach der gelockerten alle, die er bedeckt. Eine gemischte Karte nutzt die gelockerte Regel nur stellenweise.
sized_by: Größe nach
sized_by_means: Wofür die Fläche eines Kreises steht.
largest: Vollster Kreis
largest_means: Wie viele Punkte der vollste Kreis enthält.
dropped: Ausgelassen
dropped_means: Zeilen der Eingabe, die nicht auf der Karte sind. summary.json nennt die Gründe.
count: Anzahl
varies: verschieden
sum: Summe
area: Fläche
volume: Volumen
proper: streng
relaxed: gelockert
mixed: gemischt
