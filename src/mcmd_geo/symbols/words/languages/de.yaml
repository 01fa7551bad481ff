# German. The translation is model-made, and no native speaker has checked it.
language: de

words:
  # What the points are
  points: Punkte
  places: Orte
  one_point: "1 Punkt"
  counted: "{count} {noun}"
  part_of: "{count} von {total}"
  other: Sonstige
  unknown: unbekannt
  other_or_unknown: Sonstige, unbekannt
  # Titles and subtitles
  title_in_place: "{noun} in {place}"
  title_plain: "{noun} auf der Karte"
  subtitle_spaced: "{points}, nach Lage gruppiert. Je größer der Kreis, desto mehr sind es."
  subtitle_spaced_short: "{points}, nach Lage gruppiert"
  subtitle_weighted: "{points}, nach Lage gruppiert. Kreisgröße: {quantity} (insgesamt {total})."
  subtitle_merged: "{points}. Wo sie dicht beieinanderliegen, verschmelzen sie zu einem größeren Kreis."
  subtitle_single: "{points}, jeweils als eigener Kreis."
  subtitle_labels: "{points}, so beschriftet, dass sich beim Drehen der Karte nichts überdeckt."
  # The key
  key_count: "{noun} je Symbol"
  key_largest_category: Größte Kategorie
  key_weight: "{quantity} je Symbol"
  key_radius: Radius
  key_mix: Anteile nach {column}
  key_sum: "{column}, Summe"
  key_mean: "{column}, Mittelwert"
  key_min: "{column}, Minimum"
  key_max: "{column}, Maximum"
  key_share: Anteil {column}
  no_data: keine Daten
  under: unter {value}
  at_least: ab {value}
  scale_at_centre: "{length} in der Mitte"
  scale_at_equator: "{length} am Äquator"
  scale_in_plane: "{length} Einheiten"
  densest_area: Dichtester Bereich, ×{times}
  # Beside a figure. None may read as the total of the place itself.
  around_place: "{place} und Umgebung"
  place_and_beyond: "{place} und Nachbargebiete"
  most_of_place: "{place} (großteils)"
  part_of_place: "{place} (teilweise)"
  parts_of_places: "{place} (jeweils teilweise)"
  part_and_beyond: "{place} (teilweise) und Umgebung"
  parts_and_beyond: "{place} u. a. (teilweise)"
  part_around: "{country} (Teilgebiet um {place})"
  centre_of_place: Teil des Zentrums von {place}
  cluster_on: Teil des Raums {place}
  cluster_near: Gruppe nahe {place}
  near_place: Nahe {place}
  off_place: "{length} {direction} von {place}"
  off_centre: "{length} {direction} des Zentrums von {place}"
  to_north: nördlich
  to_north_east: nordöstlich
  to_east: östlich
  to_south_east: südöstlich
  to_south: südlich
  to_south_west: südwestlich
  to_west: westlich
  to_north_west: nordwestlich
  member_and_others:
    one: "{name} und {count} weiterer Punkt"
    other: "{name} und {count} weitere"
  # Notes on the method and the proof
  method_spaced: Jeder Punkt zählt zum nächsten Kreis. Die Kreismitten liegen mindestens {spacing} auseinander.
  method_spaced_short: Die Kreismitten liegen mindestens {spacing} auseinander.
  method_radius: Jeder Punkt beginnt als Kreis mit {radius} Radius.
  method_own_radius: Jeder Punkt beginnt als Kreis mit eigenem Radius.
  growth_sum: Beim Verschmelzen addieren sich die Radien.
  growth_area: Beim Verschmelzen addieren sich die Flächen.
  growth_part_radii: Beim Verschmelzen addieren sich die Radien nur teilweise (Exponent {growth}).
  growth_part_areas: Beim Verschmelzen addieren sich die Flächen nur teilweise (Exponent {growth}).
  disjoint: Kein Kreis verdeckt die Mitte eines anderen.
  apart: Jede Kategorie ist für sich gruppiert.
  relaxed_all: Ein Kreis muss nicht seine nächsten Punkte enthalten (gelockerte Regel).
  relaxed_some:
    one: "{count} Kreis folgt der gelockerten Regel und muss nicht seine nächsten Punkte enthalten."
    other: "{count} Kreise folgen der gelockerten Regel und müssen nicht ihre nächsten Punkte enthalten."
  circles:
    one: "{count} Kreis"
    other: "{count} Kreise"
  labels:
    one: "{count} Beschriftung"
    other: "{count} Beschriftungen"
  proved: Die Karte zeigt {marks}; mehr lassen diese Regeln nachweislich nicht zu.
  unproved: Die Karte zeigt {marks}; diese Regeln lassen höchstens {bound} zu.
  # Notes on the picture
  projection_world: Flächentreue Projektion.
  projection_azimuthal: Flächentreue Azimutalprojektion.
  enlarged: Die kleinsten Kreise sind vergrößert.
  zero_rings: Ein leerer Ring steht für die Summe null.
  ringed: "Ringe markieren die Kreise mit: {names}."
  member_dots: Blasse Tupfen sind verschmolzene Punkte.
  beyond_map: Der größte Kreis hat {radius} Radius und reicht über die Karte hinaus.
  outside:
    one: "{count} Punkt liegt außerhalb der Karte."
    other: "{count} Punkte liegen außerhalb der Karte."
  categories_left_out: Gezeigt sind nur die {shown} größten von {categories} Kategorien; die übrigen umfassen {points}.
  collapsed: "Kollabiert: Ein Kreis hat {count} der insgesamt {points} geschluckt."
  collapsed_try: "Abhilfe: ein kleinerer Wert für --radius oder stattdessen --spacing auto."
  collapsed_works: "Abhilfe: {flags}."
  # Districts
  district: Bezirk
  country: Land
  subtitle_districts: "{points}, nach Lage und {district} gruppiert."
  subtitle_districts_weighted: "{points}, nach Lage und {district} gruppiert. Kreisgröße: {quantity} (insgesamt {total})."
  subtitle_one_each: "{points}, ein Symbol je {district}."
  subtitle_one_each_weighted: "{points}, ein Symbol je {district}. Größe: {quantity} (insgesamt {total})."
  method_districts: Jeder Punkt zählt zum nächsten Symbol in seinem eigenen Gebiet.
  method_one_each: Jedes Symbol steht inmitten der Punkte, die es zählt.
  district_figures: Die Zahl beim Namen ist der Wert, nach dem das Gebiet gefärbt ist.
  district_totals: Die Zahl beim Namen gilt für das ganze Gebiet.
  cut_districts:
    one: "{count} Gebiet ist nur zum Teil gezeigt und gezählt."
    other: "{count} Gebiete sind nur zum Teil gezeigt und gezählt."
  in_no_district:
    one: "{count} Punkt gehört zu keinem der Gebiete."
    other: "{count} Punkte gehören zu keinem der Gebiete."
  lowest: Am niedrigsten
  highest: Am höchsten
  ranking_lowest: "{figure}: am niedrigsten"
  ranking_highest: "{figure}: am höchsten"
  per_district: "{noun} je {district}"
  district_circles: Kreissymbole
  district_km2: Fläche in km²
  district_per_km2: "{noun} je km²"
  district_per_area: "{noun} je {count} km²"
  district_population: Einwohner
  district_rate:
    one: "{noun} je Einwohner"
    other: "{noun} je {count} Einwohner"
  # For those who cannot see the map
  alt_map: Eine Karte, die {marks} zeigt.
  alt_total: insgesamt {total}
  alt_largest: Der größte Kreis steht für {amount}.
  alt_largest_named: Der größte Kreis, „{name}“, steht für {amount}.
  alt_ends: "{quantity}: am niedrigsten in {low}, am höchsten in {high}."
  # Periods
  from_to: "{first} bis {last}"
  subtitle_periods: "{noun}, nach Lage gruppiert, {when}."
  subtitle_periods_weighted: "{noun}, nach Lage gruppiert, Größe nach {quantity}, {when}."
  subtitle_change: "{noun}: Veränderung der Anzahl, {first} bis {last}. Insgesamt von {before} auf {after} ({change})."
  subtitle_change_weighted: "{quantity}: Veränderung, {first} bis {last}. Insgesamt von {before} auf {after} ({change})."
  total_of: "insgesamt {total} ({points})"
  key_change: Veränderung je Kreis
  change_of: "{figure} (Veränderung)"
  change_since: Veränderung seit {first}
  district_changes: Die Zahl beim Namen ist die Veränderung im ganzen Gebiet.
  gain: Zunahme
  loss: Abnahme
  no_change: Unverändert
  at_years_end: Stand jeweils am Jahresende.
  at_periods_end: Stand jeweils am Ende des Zeitraums.
  at_years_start: Stand der Karte jeweils am 1. Januar.
  at_periods_start: Stand der Karte jeweils zu Beginn des Zeitraums.
  more_mapped: OpenStreetMap ändert sich auch, weil mehr kartiert wird.
  partly_covered: Die Daten reichen nur vom {first} bis zum {last}.
  undated: "Nicht enthalten, da ohne brauchbares Datum: {points}."
  some_outside: Einige Punkte liegen außerhalb der Karte.
  some_in_no_district: Einige Punkte gehören zu keinem der Gebiete.
  categories_shown: Gezeigt sind nur die {shown} größten von {categories} Kategorien.
  # Credits
  data: "Daten: {credit}"
  base_map: "Karte: {credit}"
  osm_credit: "© OpenStreetMap-Mitwirkende (ODbL)"
  # Label maps
  method_labels: Namen in {size} pt, berechnet für den Maßstab 1:{scale}. Beim Drehen der Karte bleibt die Schrift waagerecht. Namen, die sich dabei überdecken würden, sind verbunden, die nächsten zuerst.
  label_reach: Die Kreise zeigen die Reichweite jeder Beschriftung; offene Punkte sind mit ihr verbunden.
  label_window: Die Felder zeigen einen dichten Ausschnitt von {length} Breite.
  labels_collapsed: "Kollabiert: Eine Beschriftung hat {count} Namen geschluckt. Abhilfe: kleinere Werte für --label-scale oder --label-size."
  north_up: Norden oben
  turned: Um {degrees}° gedreht
  # The sweep plot
  sweep_title: Wo die Karte kollabiert
  sweep_title_spaced: Wie der Abstand die Karte prägt
  sweep_subtitle: "{points}, für jeden Radius und jedes Wachstum verschmolzen"
  sweep_subtitle_spaced: "{points}, für jeden Abstand gruppiert"
  sweep_circles: Kreise
  sweep_largest: "{noun} im größten Kreis"
  sweep_radius: Radius eines Punktes
  sweep_spacing: Abstand
  sweep_growth: Wachstum {growth}
  sweep_sum: Summe
  sweep_area: Fläche
  sweep_volume: Volumen
  sweep_holds: hält bis {last}, dem größten geprüften Radius
  sweep_collapsed: ist schon bei {first} kollabiert
  sweep_collapses: hält bei {last} und kollabiert bei {first}
  sweep_cross: "Ein Kreuz markiert einen Kollaps: Ein Kreis hat die meisten Punkte geschluckt."
  sweep_hollow: Ein offener Punkt ist nicht als optimal bewiesen; die Tönung reicht bis zur oberen Schranke.

# Plurals for OSM's tags, by value; shops by key and value.
nouns:
  amenity: Einrichtungen
  shop: Geschäfte
  office: Büros
  building: Gebäude
  school: Schulen
  kindergarten: Kindergärten
  college: Fachschulen
  university: Hochschulen
  library: Bibliotheken
  restaurant: Restaurants
  cafe: Cafés
  bar: Bars
  pub: Kneipen
  biergarten: Biergärten
  fast_food: Imbisse
  ice_cream: Eisdielen
  nightclub: Diskotheken
  cinema: Kinos
  theatre: Theater
  arts_centre: Kulturzentren
  community_centre: Bürgerhäuser
  social_facility: Sozialeinrichtungen
  hospital: Krankenhäuser
  clinic: Kliniken
  doctors: Arztpraxen
  dentist: Zahnarztpraxen
  veterinary: Tierarztpraxen
  pharmacy: Apotheken
  defibrillator: Defibrillatoren
  bank: Banken
  atm: Geldautomaten
  post_office: Postfilialen
  post_box: Briefkästen
  parcel_locker: Paketstationen
  police: Polizeiwachen
  fire_station: Feuerwachen
  fire_hydrant: Hydranten
  townhall: Rathäuser
  embassy: Botschaften
  place_of_worship: Gotteshäuser
  marketplace: Märkte
  fuel: Tankstellen
  charging_station: Ladestationen
  parking: Parkplätze
  bicycle_parking: Fahrradständer
  bicycle_rental: Leihradstationen
  car_sharing: Carsharing-Stationen
  taxi: Taxistände
  bus_stop: Bushaltestellen
  bus_station: Busbahnhöfe
  tram_stop: Straßenbahnhaltestellen
  station: Bahnhöfe
  subway_entrance: U-Bahn-Eingänge
  aerodrome: Flugplätze
  crossing: Fußgängerübergänge
  traffic_signals: Ampeln
  street_lamp: Straßenlaternen
  bench: Sitzbänke
  toilets: Toiletten
  drinking_water: Trinkbrunnen
  fountain: Brunnen
  waste_basket: Abfalleimer
  recycling: Wertstoffsammelstellen
  vending_machine: Automaten
  shelter: Unterstände
  hotel: Hotels
  hostel: Herbergen
  guest_house: Pensionen
  camp_site: Campingplätze
  museum: Museen
  gallery: Galerien
  artwork: Kunstwerke
  attraction: Sehenswürdigkeiten
  viewpoint: Aussichtspunkte
  information: Infopunkte
  memorial: Gedenkstätten
  monument: Denkmäler
  castle: Burgen und Schlösser
  playground: Spielplätze
  park: Parks
  pitch: Sportplätze
  sports_centre: Sportzentren
  fitness_centre: Fitnessstudios
  swimming_pool: Schwimmbecken
  tree: Bäume
  peak: Gipfel
  spring: Quellen
  city: Großstädte
  town: Städte
  village: Dörfer
  city_block: Häuserblocks
  shop=supermarket: Supermärkte
  shop=bakery: Bäckereien
  shop=butcher: Metzgereien
  shop=convenience: Lebensmittelläden
  shop=kiosk: Kioske
  shop=hairdresser: Friseure
  shop=clothes: Bekleidungsgeschäfte
  shop=shoes: Schuhgeschäfte
  shop=books: Buchhandlungen
  shop=bicycle: Fahrradläden
  shop=florist: Blumenläden
  shop=chemist: Drogerien
  shop=optician: Optiker
  shop=jewelry: Juweliere

# OSM's keys and values, as a key shows them.
tags:
  amenity: Art
  shop: Art
  tourism: Art
  leisure: Art
  category: Kategorie
  cuisine: Küche
  operator: Betreiber
  brand: Marke
  religion: Religion
  wheelchair: Barrierefreiheit
  access: Zugang
  fee: Gebühr
  capacity: Plätze
  population: Einwohner
  ele: Höhe
  yes: ja
  no: nein
  limited: eingeschränkt
  private: privat
  public: öffentlich
  customers: Kundschaft
  regional: regional
  international: international
  italian: italienisch
  french: französisch
  german: deutsch
  bavarian: bayerisch
  austrian: österreichisch
  spanish: spanisch
  greek: griechisch
  turkish: türkisch
  asian: asiatisch
  chinese: chinesisch
  japanese: japanisch
  indian: indisch
  nepalese: nepalesisch
  thai: thailändisch
  vietnamese: vietnamesisch
  mexican: mexikanisch
  american: amerikanisch
  mediterranean: mediterran
  pizza: Pizza
  burger: Burger
  sushi: Sushi
  kebab: Döner
  sandwich: belegte Brote
  chicken: Hähnchen
  seafood: Meeresfrüchte
  steak_house: Steakhaus
  coffee_shop: Kaffee
  christian: christlich
  muslim: muslimisch
  jewish: jüdisch
  buddhist: buddhistisch

# Countries by their code, and towns by their name in GeoNames, where the usual name differs.
places:
  CD: DR Kongo
  CG: Kongo
  US: USA
  Munich: München
  Nuremberg: Nürnberg
  Frankfurt am Main: Frankfurt
  Vienna: Wien
  Geneva: Genf
  Rome: Rom
  Milan: Mailand
  Naples: Neapel
  Genoa: Genua
  Florence: Florenz
  Venice: Venedig
  Nice: Nizza
  Strasbourg: Straßburg
  Dunkirk: Dünkirchen
  Luxembourg: Luxemburg
  Brussels: Brüssel
  Antwerp: Antwerpen
  Brugge: Brügge
  Liège: Lüttich
  Ostend: Ostende
  The Hague: Den Haag
  Lisbon: Lissabon
  Zaragoza: Saragossa
  Copenhagen: Kopenhagen
  Gothenburg: Göteborg
  Warsaw: Warschau
  Kraków: Krakau
  Prague: Prag
  Bucharest: Bukarest
  Belgrade: Belgrad
  Athens: Athen
  Piraeus: Piräus
  Nicosia: Nikosia
  Kyiv: Kyjiw
  Kharkiv: Charkiw
  Moscow: Moskau
  Saint Petersburg: Sankt Petersburg
  Nizhniy Novgorod: Nischni Nowgorod
  Rostov-on-Don: Rostow am Don
  Yekaterinburg: Jekaterinburg
  Novosibirsk: Nowosibirsk
  Krasnoyarsk: Krasnojarsk
  Vladivostok: Wladiwostok
  Tbilisi: Tiflis
  Yerevan: Eriwan
  Tashkent: Taschkent
  Tehran: Teheran
  Baghdad: Bagdad
  Damascus: Damaskus
  Riyadh: Riad
  Jeddah: Dschidda
  Makkah: Mekka
  Kuwait City: Kuwait-Stadt
  Muscat: Maskat
  Cairo: Kairo
  Algiers: Algier
  Tripoli: Tripolis
  Tangier: Tanger
  Khartoum: Khartum
  Addis Ababa: Addis Abeba
  Mogadishu: Mogadischu
  Dar es Salaam: Daressalam
  Cape Town: Kapstadt
  Karachi: Karatschi
  New Delhi: Neu-Delhi
  Kolkata: Kalkutta
  Beijing: Peking
  Hong Kong: Hongkong
  Taipei: Taipeh
  Pyongyang: Pjöngjang
  Tokyo: Tokio
  Ulan Bator: Ulaanbaatar
  Ho Chi Minh City: Ho-Chi-Minh-Stadt
  Quezon City: Quezon-Stadt
  Singapore: Singapur
  New York City: New York
  Montréal: Montreal
  Mexico City: Mexiko-Stadt
  Guatemala City: Guatemala-Stadt
  Panama City: Panama-Stadt
  Havana: Havanna
