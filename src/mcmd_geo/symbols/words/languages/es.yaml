# Spanish. The translation is model-made, and no native speaker has checked it.
language: es

words:
  # What the points are
  points: puntos
  places: lugares
  one_point: "1 punto"
  counted: "{count} {noun}"
  part_of: "{count} de {total}"
  other: otros
  unknown: desconocido
  other_or_unknown: otros o desconocido
  # Titles and subtitles
  title_in_place: "{noun} en {place}"
  title_plain: Mapa de {noun}
  subtitle_spaced: "{points}, por zonas. Cuanto mayor es el círculo, más hay."
  subtitle_spaced_short: "{points}, por zonas"
  subtitle_weighted: "{points}, por zonas. Tamaño de los círculos: {quantity} ({total} en total)."
  subtitle_merged: "{points}. Los círculos próximos se funden en uno mayor."
  subtitle_single: "{points}, un círculo por ubicación."
  subtitle_labels: "{points}, con rótulos que no se solapan al girar el mapa."
  # The key
  key_count: "{noun} por círculo"
  key_largest_category: Categoría principal
  key_weight: "{quantity} por círculo"
  key_radius: Radio
  key_mix: Reparto por {column}
  key_sum: "{column}, total"
  key_mean: "{column}, media"
  key_min: "{column}, mínimo"
  key_max: "{column}, máximo"
  key_share: Proporción de {column}
  no_data: sin datos
  under: menos de {value}
  at_least: "{value} o más"
  scale_at_centre: "{length} en el centro"
  scale_at_equator: "{length} en el ecuador"
  scale_in_plane: "{length} unidades"
  densest_area: Zona más densa, ×{times}
  # Beside a figure. None may read as the total of the place itself.
  around_place: "{place} y alrededores"
  place_and_beyond: "{place} y zonas vecinas"
  most_of_place: Gran parte de {place}
  part_of_place: Parte de {place}
  parts_of_places: Partes de {place}
  part_and_beyond: Parte de {place} y otras zonas
  parts_and_beyond: Partes de {place} y otras zonas
  part_around: Parte de {country} en torno a {place}
  centre_of_place: Parte del centro de {place}
  cluster_on: Parte del área de {place}
  cluster_near: Grupo cerca de {place}
  near_place: Cerca de {place}
  off_place: A {length} {direction} de {place}
  off_centre: A {length} {direction} del centro de {place}
  to_north: al norte
  to_north_east: al noreste
  to_east: al este
  to_south_east: al sureste
  to_south: al sur
  to_south_west: al suroeste
  to_west: al oeste
  to_north_west: al noroeste
  member_and_others:
    one: "{name} y {count} más"
    other: "{name} y {count} más"
  # Notes on the method and the proof
  method_spaced: Cada punto cuenta en el círculo más cercano. Los centros distan al menos {spacing}.
  method_spaced_short: Los centros distan al menos {spacing}.
  method_radius: Cada punto empieza como un círculo de {radius} de radio.
  method_own_radius: Cada punto empieza como un círculo con su propio radio.
  growth_sum: Al fundirse, los radios se suman.
  growth_area: Al fundirse, las áreas se suman.
  growth_part_radii: Al fundirse, los radios se suman solo en parte (exponente {growth}).
  growth_part_areas: Al fundirse, las áreas se suman solo en parte (exponente {growth}).
  disjoint: Ningún círculo cubre el centro de otro.
  apart: Cada categoría se agrupa por separado.
  relaxed_all: Un círculo no agrupa necesariamente los puntos más cercanos (regla relajada).
  relaxed_some:
    one: "{count} círculo sigue la regla relajada y no agrupa necesariamente los puntos más cercanos."
    other: "{count} círculos siguen la regla relajada y no agrupan necesariamente los puntos más cercanos."
  circles:
    one: "{count} círculo"
    other: "{count} círculos"
  labels:
    one: "{count} rótulo"
    other: "{count} rótulos"
  proved: El mapa muestra {marks}, y está demostrado que estas reglas no permiten más.
  unproved: El mapa muestra {marks}; estas reglas permiten {bound} como máximo.
  # Notes on the picture
  projection_world: Proyección equivalente.
  projection_azimuthal: Proyección acimutal equivalente.
  enlarged: Los círculos más pequeños están ampliados.
  zero_rings: Un anillo vacío indica un total de cero.
  ringed: "Un anillo señala los círculos que contienen: {names}."
  member_dots: Las motas tenues son los puntos fundidos.
  beyond_map: El círculo mayor tiene un radio de {radius} y rebasa el mapa.
  outside:
    one: "{count} punto queda fuera del mapa."
    other: "{count} puntos quedan fuera del mapa."
  categories_left_out: Solo se muestran las {shown} categorías mayores de {categories}; el resto suma {points}.
  collapsed: "Colapso: un solo círculo ha absorbido {count} de {points}."
  collapsed_try: Pruebe un --radius menor, o --spacing auto en su lugar.
  collapsed_works: Funciona con {flags}.
  # Districts
  district: distrito
  country: país
  subtitle_districts: "{points}, por cercanía y por {district}."
  subtitle_districts_weighted: "{points}, por cercanía y por {district}. Tamaño de los círculos: {quantity} ({total} en total)."
  subtitle_one_each: "{points}, con un círculo por {district}."
  subtitle_one_each_weighted: "{points}, con un círculo por {district}. Tamaño de los círculos: {quantity} ({total} en total)."
  method_districts: Cada punto cuenta en el círculo más cercano de su propio territorio.
  method_one_each: Cada círculo está en medio de los puntos que cuenta.
  district_figures: La cifra junto a un nombre es la que da su tono al territorio.
  district_totals: La cifra junto a un nombre es el total de todo el territorio.
  cut_districts:
    one: "{count} territorio se muestra y se cuenta solo en parte."
    other: "{count} territorios se muestran y se cuentan solo en parte."
  in_no_district:
    one: "{count} punto no pertenece a ningún territorio."
    other: "{count} puntos no pertenecen a ningún territorio."
  lowest: Valores más bajos
  highest: Valores más altos
  ranking_lowest: "{figure}: valores más bajos"
  ranking_highest: "{figure}: valores más altos"
  per_district: "{noun} por {district}"
  district_circles: círculos
  district_km2: Superficie en km²
  district_per_km2: "{noun} por km²"
  district_per_area: "{noun} por cada {count} km²"
  district_population: Población
  district_rate:
    one: "{noun} por habitante"
    other: "{noun} por cada {count} habitantes"
  # For those who cannot see the map
  alt_map: Un mapa con {marks}.
  alt_total: un total de {total}
  alt_largest: El círculo más grande representa {amount}.
  alt_largest_named: El círculo más grande, «{name}», representa {amount}.
  alt_ends: "{quantity}: mínimo en {low}, máximo en {high}."
  # Periods
  from_to: "{first} – {last}"
  subtitle_periods: "{noun}, agrupación por ubicación, {when}."
  subtitle_periods_weighted: "{noun}, agrupación por ubicación y tamaño según {quantity}, {when}."
  subtitle_change: "Variación del número de {noun}, {first} – {last}. En total, de {before} a {after} ({change})."
  subtitle_change_weighted: "Variación de {quantity}, {first} – {last}. En total, de {before} a {after} ({change})."
  total_of: "{total} en total, de {points}"
  key_change: Variación por círculo
  change_of: "{figure} (variación)"
  change_since: Variación desde {first}
  district_changes: La cifra junto a un nombre es la variación de toda esa zona.
  gain: Aumento
  loss: Descenso
  no_change: Sin cambio
  at_years_end: Recuento al final de cada año.
  at_periods_end: Recuento al final de cada periodo.
  at_years_start: Estado del mapa a 1 de enero.
  at_periods_start: Estado del mapa al inicio de cada periodo.
  more_mapped: OpenStreetMap también cambia porque se cartografía más.
  partly_covered: Los datos solo van del {first} al {last}.
  undated: "Fuera del recuento por falta de una fecha válida: {points}."
  some_outside: Algunos puntos quedan fuera del mapa.
  some_in_no_district: Algunos puntos no pertenecen a ninguna de las zonas.
  categories_shown: Solo se muestran las {shown} mayores de {categories} categorías.
  # Credits
  data: "Datos: {credit}"
  base_map: "Mapa base: {credit}"
  osm_credit: "© colaboradores de OpenStreetMap (ODbL)"
  # Label maps
  method_labels: Nombres en cuerpo {size}, calculados para la escala 1:{scale}. Los rótulos siguen horizontales al girar el mapa. Los nombres que chocarían se unen, primero los más cercanos.
  label_reach: Los círculos muestran el alcance de cada rótulo; los puntos huecos están unidos a él.
  label_window: Los paneles muestran una parte densa del mapa, de {length} de ancho.
  labels_collapsed: "Colapso: un rótulo ha absorbido {count} nombres. Reduzca --label-scale o --label-size."
  north_up: Norte arriba
  turned: Girado {degrees}°
  # The sweep plot
  sweep_title: Dónde colapsa el mapa
  sweep_title_spaced: Cómo influye la separación en el mapa
  sweep_subtitle: "{points}, para cada radio y cada crecimiento"
  sweep_subtitle_spaced: "{points}, para cada separación"
  sweep_circles: Círculos
  sweep_largest: "{noun} en el círculo mayor"
  sweep_radius: Radio de un punto
  sweep_spacing: Separación
  sweep_growth: Crecimiento {growth}
  sweep_sum: suma
  sweep_area: área
  sweep_volume: volumen
  sweep_holds: aguanta hasta {last}, el mayor radio probado
  sweep_collapsed: ya ha colapsado con {first}
  sweep_collapses: aguanta con {last} y colapsa con {first}
  sweep_cross: "Una cruz marca un colapso: un círculo ha absorbido casi todos los puntos."
  sweep_hollow: Un punto hueco no es un óptimo demostrado; el sombreado llega hasta su cota superior.

# Plurals for OSM's tags, by value; shops by key and value.
nouns:
  amenity: servicios
  shop: tiendas
  office: oficinas
  building: edificios
  school: escuelas
  kindergarten: escuelas infantiles
  college: centros de formación
  university: universidades
  library: bibliotecas
  restaurant: restaurantes
  cafe: cafeterías
  bar: bares
  pub: pubs
  biergarten: cervecerías al aire libre
  fast_food: locales de comida rápida
  ice_cream: heladerías
  nightclub: discotecas
  cinema: cines
  theatre: teatros
  arts_centre: centros culturales
  community_centre: centros cívicos
  social_facility: centros sociales
  hospital: hospitales
  clinic: clínicas
  doctors: consultorios
  dentist: dentistas
  veterinary: veterinarios
  pharmacy: farmacias
  defibrillator: desfibriladores
  bank: bancos
  atm: cajeros automáticos
  post_office: oficinas de correos
  post_box: buzones
  parcel_locker: taquillas de paquetería
  police: comisarías
  fire_station: parques de bomberos
  fire_hydrant: hidrantes
  townhall: ayuntamientos
  embassy: embajadas
  place_of_worship: lugares de culto
  marketplace: mercados
  fuel: gasolineras
  charging_station: puntos de recarga
  parking: aparcamientos
  bicycle_parking: aparcabicis
  bicycle_rental: estaciones de bicicletas
  car_sharing: puntos de coche compartido
  taxi: paradas de taxi
  bus_stop: paradas de autobús
  bus_station: estaciones de autobuses
  tram_stop: paradas de tranvía
  station: estaciones
  subway_entrance: bocas de metro
  aerodrome: aeródromos
  crossing: pasos de peatones
  traffic_signals: semáforos
  street_lamp: farolas
  bench: bancos
  toilets: aseos
  drinking_water: fuentes de agua potable
  fountain: fuentes
  waste_basket: papeleras
  recycling: puntos de reciclaje
  vending_machine: máquinas expendedoras
  shelter: refugios
  hotel: hoteles
  hostel: albergues
  guest_house: pensiones
  camp_site: campings
  museum: museos
  gallery: galerías
  artwork: obras de arte
  attraction: atracciones
  viewpoint: miradores
  information: puntos de información
  memorial: memoriales
  monument: monumentos
  castle: castillos
  playground: parques infantiles
  park: parques
  pitch: canchas
  sports_centre: polideportivos
  fitness_centre: gimnasios
  swimming_pool: piscinas
  tree: árboles
  peak: cumbres
  spring: manantiales
  city: ciudades
  town: localidades
  village: pueblos
  city_block: manzanas
  shop=supermarket: supermercados
  shop=bakery: panaderías
  shop=butcher: carnicerías
  shop=convenience: tiendas de alimentación
  shop=kiosk: quioscos
  shop=hairdresser: peluquerías
  shop=clothes: tiendas de ropa
  shop=shoes: zapaterías
  shop=books: librerías
  shop=bicycle: tiendas de bicicletas
  shop=florist: floristerías
  shop=chemist: droguerías
  shop=optician: ópticas
  shop=jewelry: joyerías

# OSM's keys and values, as a key shows them.
tags:
  amenity: tipo
  shop: tipo
  tourism: tipo
  leisure: tipo
  category: categoría
  cuisine: cocina
  operator: operador
  brand: marca
  religion: religión
  wheelchair: accesibilidad
  access: acceso
  fee: pago
  capacity: plazas
  population: habitantes
  ele: altitud
  yes: sí
  no: no
  limited: limitado
  private: privado
  public: público
  customers: clientes
  regional: regional
  international: internacional
  italian: italiana
  french: francesa
  german: alemana
  bavarian: bávara
  austrian: austriaca
  spanish: española
  greek: griega
  turkish: turca
  asian: asiática
  chinese: china
  japanese: japonesa
  indian: india
  nepalese: nepalí
  thai: tailandesa
  vietnamese: vietnamita
  mexican: mexicana
  american: estadounidense
  mediterranean: mediterránea
  pizza: pizza
  burger: hamburguesas
  sushi: sushi
  kebab: kebab
  sandwich: bocadillos
  chicken: pollo
  seafood: marisco
  steak_house: asador
  coffee_shop: café
  christian: cristiana
  muslim: musulmana
  jewish: judía
  buddhist: budista

# Countries by their code, and towns by their name in GeoNames, where the usual name differs.
places:
  CD: RD Congo
  CG: Congo
  MM: Myanmar
  Munich: Múnich
  Nuremberg: Núremberg
  Köln: Colonia
  Frankfurt am Main: Fráncfort
  Berlin: Berlín
  Hamburg: Hamburgo
  Dresden: Dresde
  Aachen: Aquisgrán
  Mainz: Maguncia
  Vienna: Viena
  Salzburg: Salzburgo
  Geneva: Ginebra
  Zürich: Zúrich
  Basel: Basilea
  Bern: Berna
  Luzern: Lucerna
  Rome: Roma
  Milan: Milán
  Naples: Nápoles
  Turin: Turín
  Genoa: Génova
  Florence: Florencia
  Venice: Venecia
  Paris: París
  Marseille: Marsella
  Nice: Niza
  Strasbourg: Estrasburgo
  Bordeaux: Burdeos
  Dunkirk: Dunkerque
  Monaco: Mónaco
  Luxembourg: Luxemburgo
  Brussels: Bruselas
  Antwerp: Amberes
  Gent: Gante
  Brugge: Brujas
  Liège: Lieja
  Ostend: Ostende
  The Hague: La Haya
  Amsterdam: Ámsterdam
  London: Londres
  Edinburgh: Edimburgo
  Dublin: Dublín
  Lisbon: Lisboa
  Porto: Oporto
  Andorra la Vella: Andorra la Vieja
  Copenhagen: Copenhague
  Stockholm: Estocolmo
  Gothenburg: Gotemburgo
  Warsaw: Varsovia
  Kraków: Cracovia
  Prague: Praga
  Bucharest: Bucarest
  Belgrade: Belgrado
  Athens: Atenas
  Piraeus: El Pireo
  Istanbul: Estambul
  Kyiv: Kiev
  Kharkiv: Járkov
  Moscow: Moscú
  Saint Petersburg: San Petersburgo
  Nizhniy Novgorod: Nizhni Nóvgorod
  Rostov-on-Don: Rostov del Don
  Yekaterinburg: Ekaterimburgo
  Tbilisi: Tiflis
  Yerevan: Ereván
  Tashkent: Taskent
  Tehran: Teherán
  Baghdad: Bagdad
  Damascus: Damasco
  Jerusalem: Jerusalén
  Riyadh: Riad
  Jeddah: Yeda
  Makkah: La Meca
  Kuwait City: Kuwait
  Muscat: Mascate
  Cairo: El Cairo
  Alexandria: Alejandría
  Algiers: Argel
  Tunis: Túnez
  Tripoli: Trípoli
  Tangier: Tánger
  Khartoum: Jartum
  Addis Ababa: Adís Abeba
  Mogadishu: Mogadiscio
  Cape Town: Ciudad del Cabo
  Johannesburg: Johannesburgo
  New Delhi: Nueva Delhi
  Kolkata: Calcuta
  Beijing: Pekín
  Shanghai: Shanghái
  Guangzhou: Cantón
  Taipei: Taipéi
  Seoul: Seúl
  Pyongyang: Pionyang
  Tokyo: Tokio
  Ulan Bator: Ulán Bator
  Ho Chi Minh City: Ciudad Ho Chi Minh
  Quezon City: Ciudad Quezón
  Singapore: Singapur
  Jakarta: Yakarta
  Sydney: Sídney
  New York City: Nueva York
  Los Angeles: Los Ángeles
  Philadelphia: Filadelfia
  New Orleans: Nueva Orleans
  Montréal: Montreal
  Mexico City: Ciudad de México
  Guatemala City: Ciudad de Guatemala
  Panama City: Ciudad de Panamá
  Havana: La Habana
  Rio de Janeiro: Río de Janeiro
