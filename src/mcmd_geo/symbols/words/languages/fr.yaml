# French. The translation is model-made, and no native speaker has checked it.
language: fr

words:
  # What the points are
  points: points
  places: lieux
  one_point: "1 point"
  counted: "{count} {noun}"
  part_of: "{count} sur {total}"
  other: autres
  unknown: inconnu
  other_or_unknown: autres ou inconnu
  # Titles and subtitles
  title_in_place: "{place}\_: {noun}"
  title_plain: Carte des {noun}
  subtitle_spaced: "{points}, par secteur. Plus le cercle est grand, plus il y en a."
  subtitle_spaced_short: "{points}, par secteur"
  subtitle_weighted: "{points}, par secteur. Taille des cercles\_: {quantity} ({total} au total)."
  subtitle_merged: "{points}. Les cercles voisins fusionnent en un cercle plus grand."
  subtitle_single: "{points}, un cercle par emplacement."
  subtitle_labels: "{points}, avec des noms qui ne se chevauchent pas quand la carte tourne."
  # The key
  key_count: "{noun} par cercle"
  key_largest_category: Catégorie principale
  key_weight: "{quantity} par cercle"
  key_radius: Rayon
  key_mix: Répartition par {column}
  key_sum: "{column}, total"
  key_mean: "{column}, moyenne"
  key_min: "{column}, minimum"
  key_max: "{column}, maximum"
  key_share: Part ({column})
  no_data: sans données
  under: moins de {value}
  at_least: "{value} ou plus"
  scale_at_centre: "{length} au centre"
  scale_at_equator: "{length} à l’équateur"
  scale_in_plane: "{length} unités"
  densest_area: Zone la plus dense, ×{times}
  # Beside a figure. None may read as the total of the place itself.
  around_place: "{place} et alentours"
  place_and_beyond: "{place} et au-delà"
  most_of_place: "{place} (en grande partie)"
  part_of_place: "{place} (en partie)"
  parts_of_places: "{place} (chacun en partie)"
  part_and_beyond: "{place} (en partie) et au-delà"
  parts_and_beyond: "{place} (en partie) et au-delà"
  part_around: "{country} (en partie, vers {place})"
  centre_of_place: "{place} centre (en partie)"
  cluster_on: "{place} et alentours (en partie)"
  cluster_near: Groupe vers {place}
  near_place: Vers {place}
  off_place: À {length} {direction} de {place}
  off_centre: À {length} {direction} du centre de {place}
  to_north: au nord
  to_north_east: au nord-est
  to_east: à l’est
  to_south_east: au sud-est
  to_south: au sud
  to_south_west: au sud-ouest
  to_west: à l’ouest
  to_north_west: au nord-ouest
  member_and_others:
    one: "{name} et {count} autre"
    other: "{name} et {count} autres"
  # Notes on the method and the proof
  method_spaced: Chaque point compte dans le cercle le plus proche. Les centres sont distants d’au moins {spacing}.
  method_spaced_short: Centres distants d’au moins {spacing}.
  method_radius: Chaque point est d’abord un cercle de {radius} de rayon.
  method_own_radius: Chaque point est d’abord un cercle de rayon propre.
  growth_sum: À la fusion, les rayons s’additionnent.
  growth_area: À la fusion, les aires s’additionnent.
  growth_part_radii: À la fusion, les rayons ne s’additionnent qu’en partie (exposant {growth}).
  growth_part_areas: À la fusion, les aires ne s’additionnent qu’en partie (exposant {growth}).
  disjoint: Aucun cercle ne couvre le centre d’un autre.
  apart: Chaque catégorie est regroupée à part.
  relaxed_all: Un cercle ne regroupe pas forcément les points les plus proches (règle assouplie).
  relaxed_some:
    one: "{count} cercle suit la règle assouplie et ne regroupe pas forcément les points les plus proches."
    other: "{count} cercles suivent la règle assouplie et ne regroupent pas forcément les points les plus proches."
  circles:
    one: "{count} cercle"
    other: "{count} cercles"
  labels:
    one: "{count} étiquette"
    other: "{count} étiquettes"
  proved: La carte compte {marks}, et il est démontré que ces règles n’en permettent pas plus.
  unproved: "La carte compte {marks}\_; ces règles en permettent {bound} au plus."
  # Notes on the picture
  projection_world: Projection équivalente.
  projection_azimuthal: Projection azimutale équivalente.
  enlarged: Les plus petits cercles sont agrandis.
  zero_rings: Un anneau vide indique un total nul.
  ringed: "Un anneau marque les cercles qui contiennent\_: {names}."
  member_dots: Les points pâles sont les points fusionnés.
  beyond_map: Le plus grand cercle a un rayon de {radius} et dépasse la carte.
  outside:
    one: "{count} point se trouve hors de la carte."
    other: "{count} points se trouvent hors de la carte."
  categories_left_out: "Seules les {shown} plus grandes catégories sur {categories} sont montrées\_; les autres comptent {points}."
  collapsed: "Effondrement\_: un seul cercle a absorbé {count} des {points}."
  collapsed_try: Essayez un --radius plus petit, ou --spacing auto à sa place.
  collapsed_works: Cela fonctionne avec {flags}.
  # Districts
  district: territoire
  country: pays
  subtitle_districts: "{points}, par proximité et par {district}."
  subtitle_districts_weighted: "{points}, par proximité et par {district}. Taille des cercles\_: {quantity} ({total} au total)."
  subtitle_one_each: "{points}, un cercle par {district}."
  subtitle_one_each_weighted: "{points}, un cercle par {district}. Taille des cercles\_: {quantity} ({total} au total)."
  method_districts: Chaque point compte dans le cercle le plus proche de son propre territoire.
  method_one_each: Chaque cercle se trouve au milieu des points qu’il compte.
  district_figures: Le chiffre qui suit un nom est celui qui donne sa teinte au territoire.
  district_totals: Le chiffre qui suit un nom est le total de tout le territoire.
  cut_districts:
    one: "{count} territoire n’est montré et compté qu’en partie."
    other: "{count} territoires ne sont montrés et comptés qu’en partie."
  in_no_district:
    one: "{count} point n’appartient à aucun territoire."
    other: "{count} points n’appartiennent à aucun territoire."
  lowest: Au plus bas
  highest: Au plus haut
  ranking_lowest: "{figure}\_: au plus bas"
  ranking_highest: "{figure}\_: au plus haut"
  per_district: "{noun} par {district}"
  district_circles: cercles
  district_km2: Superficie en km²
  district_per_km2: "{noun} par km²"
  district_per_area: "{noun} pour {count} km²"
  district_population: Population
  district_rate:
    one: "{noun} par habitant"
    other: "{noun} pour {count} habitants"
  # For those who cannot see the map
  alt_map: Une carte avec {marks}.
  alt_total: un total de {total}
  alt_largest: Le plus grand cercle représente {amount}.
  alt_largest_named: "Le plus grand cercle, «\_{name}\_», représente {amount}."
  alt_ends: "{quantity}\_: minimum pour {low}, maximum pour {high}."
  # Periods
  from_to: "{first} – {last}"
  subtitle_periods: "{noun}, regroupement par emplacement, {when}."
  subtitle_periods_weighted: "{noun}, regroupement par emplacement, taille selon {quantity}, {when}."
  subtitle_change: "{noun}\_: évolution du nombre, {first} – {last}. Au total, de {before} à {after} ({change})."
  subtitle_change_weighted: "{quantity}\_: évolution, {first} – {last}. Au total, de {before} à {after} ({change})."
  total_of: "{total} au total, pour {points}"
  key_change: Évolution par cercle
  change_of: "{figure} (évolution)"
  change_since: Évolution depuis {first}
  district_changes: Le chiffre qui accompagne un nom est l’évolution de toute la zone.
  gain: Hausse
  loss: Baisse
  no_change: Stable
  at_years_end: Situation à la fin de chaque année.
  at_periods_end: Situation à la fin de chaque période.
  at_years_start: État de la carte au 1er janvier.
  at_periods_start: État de la carte au début de chaque période.
  more_mapped: OpenStreetMap évolue aussi parce que l’on cartographie davantage.
  partly_covered: Les données ne vont que du {first} au {last}.
  undated: "Hors décompte, faute de date exploitable\_: {points}."
  some_outside: Certains points se trouvent hors de la carte.
  some_in_no_district: Certains points n’appartiennent à aucune des zones.
  categories_shown: Seules les {shown} plus grandes catégories sur {categories} sont affichées.
  # Credits
  data: "Données\_: {credit}"
  base_map: "Fond de carte\_: {credit}"
  osm_credit: "© les contributeurs d’OpenStreetMap (ODbL)"
  # Label maps
  method_labels: Noms en corps {size}, calculés pour l’échelle 1:{scale}. Les étiquettes restent horizontales quand la carte tourne. Les noms qui se chevaucheraient sont réunis, les plus proches d’abord.
  label_reach: "Les cercles montrent la portée de chaque étiquette\_; les points creux y sont rattachés."
  label_window: Les panneaux montrent une partie dense de la carte, large de {length}.
  labels_collapsed: "Effondrement\_: une étiquette a absorbé {count} noms. Réduisez --label-scale ou --label-size."
  north_up: Nord en haut
  turned: Tournée de {degrees}°
  # The sweep plot
  sweep_title: Où la carte s’effondre
  sweep_title_spaced: L’effet de l’espacement sur la carte
  sweep_subtitle: "{points}, pour chaque rayon et chaque croissance"
  sweep_subtitle_spaced: "{points}, pour chaque espacement"
  sweep_circles: Cercles
  sweep_largest: "{noun} du plus grand cercle"
  sweep_radius: Rayon d’un point
  sweep_spacing: Espacement
  sweep_growth: Croissance {growth}
  sweep_sum: somme
  sweep_area: aire
  sweep_volume: volume
  sweep_holds: tient jusqu’à {last}, le plus grand rayon essayé
  sweep_collapsed: s’effondre dès {first}
  sweep_collapses: tient à {last} et s’effondre à {first}
  sweep_cross: "Une croix marque un effondrement\_: un cercle a absorbé la plupart des points."
  sweep_hollow: "Un point creux n’est pas un optimum démontré\_; la teinte monte jusqu’à sa borne supérieure."

# Plurals for OSM's tags, by value; shops by key and value.
nouns:
  amenity: équipements
  shop: commerces
  office: bureaux
  building: bâtiments
  school: écoles
  kindergarten: jardins d’enfants
  college: établissements supérieurs
  university: universités
  library: bibliothèques
  restaurant: restaurants
  cafe: cafés
  bar: bars
  pub: pubs
  biergarten: brasseries en plein air
  fast_food: restaurants rapides
  ice_cream: glaciers
  nightclub: boîtes de nuit
  cinema: cinémas
  theatre: théâtres
  arts_centre: centres culturels
  community_centre: maisons de quartier
  social_facility: services sociaux
  hospital: hôpitaux
  clinic: cliniques
  doctors: cabinets médicaux
  dentist: dentistes
  veterinary: vétérinaires
  pharmacy: pharmacies
  defibrillator: défibrillateurs
  bank: banques
  atm: distributeurs de billets
  post_office: bureaux de poste
  post_box: boîtes aux lettres
  parcel_locker: consignes à colis
  police: postes de police
  fire_station: casernes de pompiers
  fire_hydrant: bouches d’incendie
  townhall: mairies
  embassy: ambassades
  place_of_worship: lieux de culte
  marketplace: marchés
  fuel: stations-service
  charging_station: bornes de recharge
  parking: parkings
  bicycle_parking: parkings à vélos
  bicycle_rental: stations de vélos
  car_sharing: stations d’autopartage
  taxi: stations de taxis
  bus_stop: arrêts de bus
  bus_station: gares routières
  tram_stop: arrêts de tram
  station: gares
  subway_entrance: bouches de métro
  aerodrome: aérodromes
  crossing: passages piétons
  traffic_signals: feux de circulation
  street_lamp: lampadaires
  bench: bancs
  toilets: toilettes
  drinking_water: points d’eau potable
  fountain: fontaines
  waste_basket: poubelles
  recycling: points de tri
  vending_machine: distributeurs
  shelter: abris
  hotel: hôtels
  hostel: auberges de jeunesse
  guest_house: maisons d’hôtes
  camp_site: campings
  museum: musées
  gallery: galeries
  artwork: œuvres d’art
  attraction: attractions
  viewpoint: points de vue
  information: points d’information
  memorial: mémoriaux
  monument: monuments
  castle: châteaux
  playground: aires de jeux
  park: parcs
  pitch: terrains de sport
  sports_centre: centres sportifs
  fitness_centre: salles de sport
  swimming_pool: piscines
  tree: arbres
  peak: sommets
  spring: sources
  city: grandes villes
  town: villes
  village: villages
  city_block: îlots
  shop=supermarket: supermarchés
  shop=bakery: boulangeries
  shop=butcher: boucheries
  shop=convenience: supérettes
  shop=kiosk: kiosques
  shop=hairdresser: salons de coiffure
  shop=clothes: magasins de vêtements
  shop=shoes: magasins de chaussures
  shop=books: librairies
  shop=bicycle: magasins de vélos
  shop=florist: fleuristes
  shop=chemist: drogueries
  shop=optician: opticiens
  shop=jewelry: bijouteries

# OSM's keys and values, as a key shows them.
tags:
  amenity: type
  shop: type
  tourism: type
  leisure: type
  category: catégorie
  cuisine: cuisine
  operator: exploitant
  brand: enseigne
  religion: religion
  wheelchair: accès en fauteuil
  access: accès
  fee: accès payant
  capacity: places
  population: habitants
  ele: altitude
  yes: oui
  no: non
  limited: limité
  private: privé
  public: public
  customers: clients
  regional: régionale
  international: internationale
  italian: italienne
  french: française
  german: allemande
  bavarian: bavaroise
  austrian: autrichienne
  spanish: espagnole
  greek: grecque
  turkish: turque
  asian: asiatique
  chinese: chinoise
  japanese: japonaise
  indian: indienne
  nepalese: népalaise
  thai: thaïlandaise
  vietnamese: vietnamienne
  mexican: mexicaine
  american: américaine
  mediterranean: méditerranéenne
  pizza: pizza
  burger: burger
  sushi: sushi
  kebab: kebab
  sandwich: sandwichs
  chicken: poulet
  seafood: fruits de mer
  steak_house: grillades
  coffee_shop: café
  christian: chrétienne
  muslim: musulmane
  jewish: juive
  buddhist: bouddhiste

# Countries by their code, and towns by their name in GeoNames, where the usual name differs.
places:
  CD: RD Congo
  CG: Congo
  MM: Myanmar
  Köln: Cologne
  Frankfurt am Main: Francfort
  Hamburg: Hambourg
  Dresden: Dresde
  Bremen: Brême
  Hannover: Hanovre
  Aachen: Aix-la-Chapelle
  Mainz: Mayence
  Vienna: Vienne
  Salzburg: Salzbourg
  Geneva: Genève
  Zürich: Zurich
  Basel: Bâle
  Bern: Berne
  Luzern: Lucerne
  Genoa: Gênes
  Venice: Venise
  Padua: Padoue
  Dunkirk: Dunkerque
  Brussels: Bruxelles
  Antwerp: Anvers
  Gent: Gand
  Brugge: Bruges
  Ostend: Ostende
  The Hague: La Haye
  London: Londres
  Edinburgh: Édimbourg
  Lisbon: Lisbonne
  Barcelona: Barcelone
  Sevilla: Séville
  Zaragoza: Saragosse
  Andorra la Vella: Andorre-la-Vieille
  Copenhagen: Copenhague
  Gothenburg: Göteborg
  Warsaw: Varsovie
  Kraków: Cracovie
  Bucharest: Bucarest
  Athens: Athènes
  Piraeus: Le Pirée
  Nicosia: Nicosie
  Moscow: Moscou
  Saint Petersburg: Saint-Pétersbourg
  Nizhniy Novgorod: Nijni Novgorod
  Rostov-on-Don: Rostov-sur-le-Don
  Yekaterinburg: Iekaterinbourg
  Novosibirsk: Novossibirsk
  Krasnoyarsk: Krasnoïarsk
  Tbilisi: Tbilissi
  Yerevan: Erevan
  Tashkent: Tachkent
  Tehran: Téhéran
  Baghdad: Bagdad
  Damascus: Damas
  Beirut: Beyrouth
  Jerusalem: Jérusalem
  Riyadh: Riyad
  Jeddah: Djeddah
  Makkah: La Mecque
  Kuwait City: Koweït
  Muscat: Mascate
  Cairo: Le Caire
  Alexandria: Alexandrie
  Algiers: Alger
  Tangier: Tanger
  Addis Ababa: Addis-Abeba
  Mogadishu: Mogadiscio
  Cape Town: Le Cap
  Kabul: Kaboul
  Kolkata: Calcutta
  Beijing: Pékin
  Guangzhou: Canton
  Seoul: Séoul
  Ulan Bator: Oulan-Bator
  Ho Chi Minh City: Hô Chi Minh-Ville
  Quezon City: Quezon
  Singapore: Singapour
  Manila: Manille
  New York City: New York
  Philadelphia: Philadelphie
  New Orleans: La Nouvelle-Orléans
  Mexico City: Mexico
  Guatemala City: Guatemala
  Panama City: Panama
  Havana: La Havane
