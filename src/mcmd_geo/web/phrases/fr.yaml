# French, translated by a language model.
find: Chercher un nom
matches: Noms correspondants
no_match: Aucun nom ne correspond.
no_match_now: Seuls des points masqués correspondent.
more: "{count} de plus"
with: avec {name}
unnamed: Sans nom ({id})
home: Revenir à la vue initiale
zoom_in: Zoomer
zoom_out: Dézoomer
north: Orienter vers le nord
zoom_to_read: Zoomez pour lire les noms
ctrl_to_zoom: Maintenez Ctrl et faites défiler pour zoomer
command_to_zoom: Maintenez ⌘ et faites défiler pour zoomer
two_fingers: Déplacez la carte avec deux doigts
map_title: "Carte : {title}. N ouvre un à un les cercles visibles, du plus grand au plus petit."
sizes: Tailles des cercles
list: Dans cette vue
in_view: "{count} cercles visibles, du plus grand au plus petit"
one_in_view: Un cercle visible
none_in_view: Aucun cercle visible
largest: "Le plus grand : {disk}"
rank: "{rank} sur {count}"
larger: Précédent, plus grand
smaller: Suivant, plus petit
middle: Le centre de la vue
districts: Territoires, par valeur décroissante
is_true: oui
is_false: non
close: Fermer
members: Points regroupés
centre: centre
radius: rayon {length}
relaxed: Il ne regroupe pas forcément les points les plus proches (règle assouplie).
show_more: Afficher la suite (encore {count})
on_osm: "{name} sur OpenStreetMap"
beneath: Autres cercles à cet endroit
show_disks: Afficher les cercles
level: Rayon
by_zoom: selon le zoom ({choice})
roughly: environ {length}
turn: Pivoter
in_period: "{period} : {text}"
period: Période
play: Faire défiler les périodes
pause: Pause
history: Pour chaque période
solved_for: Calculé pour 1:{scale}
drawing: Dessin de la carte…
needs_script: JavaScript est nécessaire.
failed: Impossible de dessiner la carte. Il faut un navigateur de 2023 ou plus récent, avec WebGL 2 activé.
about: À propos de cette carte
note_spaced: La surface d’un cercle indique ce qu’il regroupe. Les plus petits sont agrandis pour rester visibles.
note_nested: Les cercles de la vue initiale se divisent quand on zoome, et la légende s’adapte.
note_merged: Les cercles sont à l’échelle, sauf les plus petits, agrandis pour rester visibles.
note_labels: À plus petite échelle, les étiquettes rétrécissent avec la carte.
note_members: Un clic affiche les points regroupés et leur position.
note_sphere: L’échelle varie sur la carte ; la barre d’échelle vaut au centre de la vue.
note_large: Les points sont trop nombreux pour être listés ; cette page ne contient que les cercles.
note_blurred: Cette page ne contient aucun point individuel. Les centres des cercles sont arrondis sur une grille de {length}.
keyboard: "Touches : les flèches déplacent, + et − zooment, Maj avec gauche ou droite fait pivoter, N et P parcourent les cercles par taille, Entrée ouvre le cercle du milieu, / cherche et Échap ferme."
district_keys: D fait passer N et P des cercles aux territoires, et inversement.
made_with: Réalisé avec mcmd-geo et MapLibre GL JS.
