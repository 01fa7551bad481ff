# French, translated by a language model.
heading: {one: "{count} carte", other: "{count} cartes"}
failed: "Cartes non produites\_: {names}. Les journaux du workflow en donnent la raison."
comparison: Comparaison des cartes
as_csv: Télécharger le tableau en CSV
terms: Ce que signifient les chiffres
explore: Explorer la carte
sweep: Comparer les réglages
pictures: "Images\_:"
data: "Tableaux\_:"
split: Cette carte partage {count} de ses {of} plus fortes concentrations entre plusieurs cercles.
map: Carte
points: Points
points_means: Le nombre de points de la carte.
disks: Affichés
disks_means: Le nombre de cercles ou d’étiquettes qui les représentent.
bound: Au plus
bound_means: Aucune carte soumise aux mêmes règles ne peut en montrer davantage. Si les deux nombres sont égaux, il est prouvé que la carte est la meilleure.
spacing: Espacement
spacing_means: La distance minimale entre les centres de deux cercles.
radius: Rayon
radius_means: Le rayon du cercle de chaque point avant toute fusion.
scale: Échelle
scale_means: L’échelle à laquelle les étiquettes restent séparées.
growth: Croissance
growth_means: "La façon dont un cercle grandit quand il en absorbe un autre. Avec «\_somme\_» les rayons s’additionnent, avec «\_aire\_» les aires, et avec «\_volume\_» les cubes des rayons. Un nombre donne la puissance des rayons qui s’additionne."
rule: Règle
rule_means: Les points qu’un cercle peut absorber. Selon la règle stricte, seulement les plus proches. Selon la règle assouplie, tous ceux qu’il couvre. Une carte mixte n’applique la règle assouplie que par endroits.
sized_by: Taille selon
sized_by_means: Ce que représente l’aire d’un cercle.
largest: Plus grand groupe
largest_means: Le nombre de points du cercle le plus rempli.
dropped: Écartés
dropped_means: Les lignes des données qui ne figurent pas sur la carte. summary.json en donne les raisons.
count: nombre
varies: variable
sum: somme
area: aire
volume: volume
proper: stricte
relaxed: assouplie
mixed: mixte
